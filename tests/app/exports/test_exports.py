import ast
import csv
import io
import json
import math
import re
import subprocess
import sys

import ezdxf
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support.case_files import ROOT
from support.frames import own_movements
from support.reported_frames import CASES, HOSTILE, calculation, files

from coldframe.exports.cutting_list import cutting_list
from coldframe.exports.dxf import plain_text
from coldframe.results.result_data import piece_rows
from coldframe.saving.outputs import RESULT_FILES, result_names

PITCH, KNEE = math.radians(15), math.radians(50)  # of the building


def test_the_files_are_those_announced():
    assert sorted(files("paper")) == sorted(RESULT_FILES)
    assert json.loads(files("paper")["result.json"]) == calculation("paper").data


def test_naming_the_files_imports_nothing_heavy():
    code = "import sys, coldframe.saving.outputs; print({'numpy', 'jinja2', 'ezdxf'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_each_catalogue_gets_a_file_of_its_own_inside_the_folder():
    assert list(result_names(["../Optimised", "optimised", "a/b.csv"]).values()) == [
        "result-optimised.json",
        "result-optimised_.json",
        "result-a-b.csv.json",
    ]


@pytest.mark.parametrize("name", CASES)
def test_the_script_stands_alone_and_gets_the_same_envelope(name, tmp_path):
    script, data = files(name)["frame_opensees.py"], calculation(name).data
    imports = {
        a.name for node in ast.walk(ast.parse(script)) if isinstance(node, ast.Import) for a in node.names
    }
    assert {module.split(".")[0] for module in imports} - sys.stdlib_module_names == {"openseespy"}
    assert "\nfrom " not in script
    (tmp_path / "frame.py").write_text(script, "utf-8")
    run = subprocess.run(
        [sys.executable, "-X", "utf8", "frame.py"], cwd=tmp_path, capture_output=True, check=True
    )
    printed = run.stdout.decode()
    assert printed.splitlines()[0] == data["case"]["name"]
    assert ("BUCKLES" in printed) == (name == "buckled")
    count = data["actions"]["ultimate_combinations"] + data["actions"]["service_combinations"]
    assert f"of {count} combinations" in printed
    if name == "buckled":  # it has no envelope
        return
    found = {
        key: float(value) for key, value in re.findall(r"^(\w+ ?\w+_(?:kNm?|mm)) +([\d.]+)", printed, re.M)
    }
    expected = own_movements(data["envelope"])
    for member in ("column", "rafter", "knee"):
        expected |= {f"{member} {key}": value for key, value in data["envelope"][member].items()}
    del expected["knee moment_kNm"], expected["knee shear_kN"]  # its sag is no part of the analysis
    assert {key: found[key] for key in expected} == approx(expected, rel=1e-4, abs=2e-4)


LISTED_AS = {"column": "column channel", "rafter": "rafter channel", "knee brace": "knee channel"}


@pytest.mark.parametrize("name", ["building", "unusual", "paper"])
def test_the_cutting_list_weighs_what_the_result_does(name):
    rows, weights = cutting_list(calculation(name)), calculation(name).data["weights"]
    for part in weights:
        name = part["part"].removesuffix("s")
        own = [row for row in rows if row["part"].removesuffix(" leg").endswith(LISTED_AS.get(name, name))]
        assert sum(row["mass_kg"] for row in own) == approx(
            part.get("building_kg", part["frame_kg"]), abs=0.03
        )


def test_cut_lengths_by_hand():
    """Four frames of 9 m by 3.5 m: a 300 column, a 240 rafter and a 140 brace, 1100 below the eaves."""
    rows = {row["part"]: row for row in cutting_list(calculation("building"))}
    # The rafter's lower corner stops 10 mm from the column's face, and 10 mm short of the ridge.
    rafter = (4500 - 160) / math.cos(PITCH) - 2 * 120 * math.tan(PITCH) - 10
    to_rafter = math.pi / 2 - KNEE - PITCH
    brace = 1100 * math.cos(PITCH) / math.sin(to_rafter)
    brace -= 160 / math.sin(KNEE) + 70 / math.tan(KNEE) + 130 / math.sin(to_rafter) + 70 / math.tan(to_rafter)
    column = 3500 - 20 + 150 * math.tan(PITCH) + 120 / math.cos(PITCH)  # up to the rafter's top at its face
    lengths = [rows[f"{member} channel"]["cut_length_mm"] for member in ("column", "rafter", "knee")]
    assert lengths == approx([column, rafter, brace], abs=0.5)
    assert rows["column channel"]["count"] == 16
    assert (rows["rail"]["count"], rows["rail"]["cut_length_mm"]) == (2 * 4 * 3, 3990)  # walls, lines, bays


def test_the_spreadsheets_hold_the_tables_and_run_no_name_as_a_formula():
    made, data = files("unusual"), calculation("unusual").data
    book = openpyxl.load_workbook(io.BytesIO(made["tables.xlsx"]))
    assert book.sheetnames == ["checks", "weights", "reactions", "cutting_list"]
    assert [cell.value for cell in book["checks"]["E"][1:]] == [c["utilisation"] for c in data["checks"]]
    section = book["cutting_list"]["B2"]
    assert (section.value, section.data_type) == ("=1+1 <b>%%d", "s")
    first = next(csv.DictReader(io.StringIO(made["cutting_list.csv"].lstrip("\ufeff"))))
    assert first["section"] == "'=1+1 <b>%%d"


def drawing(name):
    document = ezdxf.read(io.StringIO(files(name)["frame.dxf"]))
    assert not document.audit().has_errors
    assert document.units == ezdxf.units.MM
    return document.modelspace()


def test_the_drawing_is_full_size_dimensioned_and_on_layers():
    space, design = drawing("building"), calculation("building").data["design"]
    measured = {round(math.dist(d.dxf.defpoint2, d.dxf.defpoint3)) for d in space.query("DIMENSION")}
    assert measured >= {9000, 3500, 1100, round(3500 + 4500 * math.tan(PITCH)), 300, 240, 140}
    written = {text.text for d in space.query("DIMENSION") for text in d.get_geometry_block().query("MTEXT")}
    assert written >= {"9000", "3500", "300"}
    bolts = next(row for row in cutting_list(calculation("building")) if row["part"] == "joint bolt")
    assert 4 * len(space.query('*[layer=="BOLTS"]')) == bolts["count"]
    assert (
        len(space.query('*[layer=="PURLINS_RAILS"]')) == design["purlins"]["lines"] + design["rails"]["lines"]
    )
    assert len(space.query('*[layer=="MEMBERS"]')) == 6
    column = design["sections"]["column"]
    h, b, c, t = (column[f"{size}_mm"] for size in ("depth", "width", "lip", "thickness"))
    outline = list(space.query('LWPOLYLINE[layer=="PROFILES"]')[0].vertices())
    assert abs(ezdxf.math.area(outline)) == approx((h + 2 * b + 2 * c - 4 * t) * t)


def test_the_drawing_has_each_bracket_as_it_is_weighed_and_the_bases():
    space, data = drawing("building"), calculation("building").data
    areas = [abs(ezdxf.math.area(one.vertices())) for one in space.query('*[layer=="BRACKETS"]')]
    shapes = [(own, shape) for own in data["design"]["brackets"].values() for shape in own["shapes"]]
    expected = [
        shape["mass_kg"] / own["thickness_mm"] / 7.85e-6
        for own, shape in shapes
        if not own["lip_mm"]
        for _ in range(shape["in_a_frame"])
    ]
    assert len(areas) == 9 and len(expected) >= 6
    assert all(approx(area, rel=1e-3) in areas for area in expected)
    assert [len(space.query(f'*[layer=="{layer}"]')) for layer in ("BASE_PLATES", "ANCHORS")] == [2, 2]
    assert len(space.query('LWPOLYLINE[layer=="PLATES"]')) == len(shapes) + 1


def test_a_name_in_the_drawing_holds_no_control_code():
    shown = [text.plain_text() for text in drawing("unusual").query("TEXT")]
    assert HOSTILE.replace("%%", "% %").replace("\\U", "\\ U") in shown
    assert "column: 2 x =1+1 <b>% %d" in shown


@given(st.text("%<^\\UPJ+\n\r\x00\u2028 d0"))
def test_no_text_can_start_a_line_or_a_code_in_the_drawing(text):
    assert not re.search(r"[\n\r\x00\u2028]|%%|%<|\\U\+|\^(?! )", plain_text(text))


def keys_in(value):
    if isinstance(value, dict):
        return set(value).union(*map(keys_in, value.values()))
    return set().union(*map(keys_in, value)) if isinstance(value, list) else set()


@pytest.mark.parametrize("name", ["unusual", "paper"])
def test_the_manual_names_every_file_and_key(name):
    documented = set(re.findall("`([^`]+)`", (ROOT / "docs" / "outputs.md").read_text("utf-8")))
    keys = keys_in(calculation(name).data | {"case": None}) | keys_in(cutting_list(calculation(name)))
    keys |= keys_in(piece_rows(calculation(name).frame))
    assert {*keys, *RESULT_FILES} - documented <= {"web_stiffeners", "web_stiffener_mm"}
