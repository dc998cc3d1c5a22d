"""`coldframe section`, and the drawing that it shares with the report."""

import json
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest
import typer
from pytest import approx
from typer.testing import CliRunner

from coldframe.commands.section import command
from coldframe.report.figures.section_drawing import EFFECTIVE, LOST, PARENT, THINNED, section_svg
from coldframe.saving.files import OutputError
from coldframe.sections.errors import SectionError
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import steel_for

app = typer.Typer()
app.command()(command)
STEEL = steel_for("eurocode")


def run(*arguments):
    return CliRunner().invoke(app, list(arguments), catch_exceptions=False).stdout


def test_json_is_of_a_pair_as_in_phan_table_2(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    found = json.loads(run("300x95x19x3", "--yield", "390", "--basis", "phan2020", "--json"))
    assert (found["area_mm2"], found["mass_kg_m"]) == approx((3096, 3096 * 7850e-6))
    assert (found["Iy_mm4"], found["It_mm4"], found["Ieff_mm4"]) == approx(
        (41.55e6, 9288, 37.25e6), rel=0.004
    )
    assert (found["Weff_mm3"], found["Mc_kNm"], found["Aeff_mm2"]) == approx(
        (229_400, 89.46, 1626.5), rel=0.025
    )
    assert found["Nt_kN"] == approx(3096 * 0.390)
    assert found["Iz_mm4"] > 0 and found["Iw_mm6"] > 0 and found["Vb_kN"] > 0
    assert found["finite_strip"]["bending"]["curve"]["stress_MPa"]
    assert not list(tmp_path.iterdir())


def test_single_and_length_change_what_they_should():
    pair, single = json.loads(run("C20020", "--json")), json.loads(run("C20020", "--json", "--single"))
    longer = json.loads(run("C20020", "--json", "--length", "4000"))
    assert 2 * single["Weff_mm3"] == pair["Weff_mm3"] and 2 * single["Iz_mm4"] < pair["Iz_mm4"]
    assert pair["Nb_TF_kN"] is None and single["Nb_TF_kN"] < single["Nb_T_kN"]
    assert longer["Mc_kNm"] == pair["Mc_kNm"] and longer["Mb_kNm"] < pair["Mb_kNm"]


def test_the_terminal_shows_tables_assumptions_and_warnings():
    shown = run("400x43x21x3", "--grade", "S350GD")
    for expected in (
        "two back to back",
        "S350GD, fy 350 MPa, coating 0.04 mm",
        "Weff",
        "In compression, the resistance is held to 1.10 times",
    ):
        assert expected in shown
    assert "warning" not in shown
    assert "warning: in bending" in run("400x43x21x3", "--basis", "phan2020")
    one_way = run("200x70x30x2+bottom_lip_mm=15")
    assert "not the same either way up" in one_way and "lateral-torsional" not in one_way


def test_a_thickness_tolerance_thins_the_sheet_but_keeps_its_weight():
    usual, thinner = (json.loads(run("C20020", "--json", "--thickness-tolerance", x)) for x in ("3", "8"))
    assert (usual["core_thickness_mm"], thinner["core_thickness_mm"]) == approx((1.96, 1.96 * 92 / 95))
    assert thinner["mass_kg_m"] == approx(usual["mass_kg_m"])
    assert "thickness tolerance 8%" in run("C20020", "--thickness-tolerance", "8")
    with pytest.raises(SectionError, match="tolerance must lie between 0 and 25"):
        run("C20020", "--thickness-tolerance", "-8")


def test_out_writes_the_json_and_both_pictures(tmp_path):
    printed = run("200x70x20x2+web_stiffener_mm=15", "--json", "--out", str(tmp_path))
    assert json.loads((tmp_path / "section.json").read_text()) == json.loads(printed)
    assert (tmp_path / "section-buckling.png").read_bytes().startswith(b"\x89PNG")
    assert ElementTree.parse(tmp_path / "section.svg").getroot().tag.endswith("svg")


def test_out_leaves_a_users_file_alone(tmp_path):
    (tmp_path / "section.svg").write_text("mine")
    with pytest.raises(OutputError, match="not written by coldframe"):
        run("C20020", "--out", str(tmp_path))
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize("length", ["1.3", "nan", "-5"])
def test_a_length_that_is_not_in_mm_is_refused(length):
    with pytest.raises(SectionError, match="--length is in mm"):
        run("C20020", "--length", length)


@pytest.mark.parametrize(
    ("section", "status", "unused"), [("300x200x19x3", 2, "numpy"), ("C14015", 0, "numba")]
)
def test_the_program_imports_only_what_it_needs(section, status, unused):
    script = f"import sys; sys.modules[{unused!r}] = None; from coldframe.cli import main; main()"
    done = subprocess.run(
        [sys.executable, "-c", script, "section", section, "--json"], capture_output=True, text=True
    )
    assert done.returncode == status
    assert (
        json.loads(done.stdout) if status == 0 else "above the limit of 60" in done.stderr and not done.stdout
    )


def extent(svg, colour):
    paths = ElementTree.fromstring(svg).find("{*}g")
    text = " ".join(path.get("d") for path in paths if path.get("stroke") == colour)
    numbers = [float(number) for number in re.findall(r"-?[\d.]+", text)]
    return tuple(max(values) - min(values) for values in (numbers[::2], numbers[1::2]))


def test_the_drawing_is_to_one_scale():
    svg = section_svg(Channel(402, 51, 20, 2), STEEL, pair=True, under=Channel(202, 101, 20, 2))
    (width, depth), (parent_width, parent_depth) = extent(svg, LOST), extent(svg, PARENT)
    assert (width / depth, parent_width / depth, parent_depth / depth) == approx((0.25, 0.5, 0.5), abs=0.002)


def test_the_drawing_shows_what_the_load_leaves_effective():
    channel = Channel(200, 70, 15, 1.5)
    bent, squashed = (section_svg(channel, STEEL, load=load) for load in ("bending", "compression"))
    assert extent(bent, THINNED)[1] < 20 < 250 < extent(squashed, THINNED)[1]
    folded = section_svg(Channel(230, 83, 25, 1.5, fold=41), STEEL)
    assert EFFECTIVE in folded and "effective" not in folded


def test_names_stay_text_in_the_drawing():
    named = Channel(200, 70, 15, 1.5, name="<b>&'\"")
    root = ElementTree.fromstring(section_svg(named, STEEL, under=named))
    assert root.find("{*}title").text == named.name and root.find(".//{*}b") is None
