"""The writers know no form: they write ones that the product does not have."""

import csv
import functools
import io
import re
import subprocess
import sys

import ezdxf
import pytest
from pytest import approx
from support.flat_portal import FlatPortal, flat_design, flat_problem
from support.frames import own_movements, simple_store

from coldframe.frame.engine.verification import verify
from coldframe.results.summary import variables_in_words
from coldframe.saving.outputs import result_files
from coldframe.services.assembly import calculation_of
from coldframe.terminal.frames import show_result


class Monopitch(FlatPortal):
    def coordinates(self, rules, layouts):
        points = super().coordinates(rules, layouts)
        points[:, -1, 1] += 1050
        return points


FORMS = {"monopitch": Monopitch(), "two spans": FlatPortal(spans=2)}


@functools.cache
def written(name):
    calculation = calculation_of(simple_store(), verify(flat_problem(FORMS[name]), flat_design()))
    return calculation, result_files(calculation)


@pytest.mark.parametrize("name", FORMS)
def test_the_tables_count_all_the_steel_once(name):
    calculation, files = written(name)
    kg = calculation.frame.objective * 12 * 30
    assert calculation.data["building_tonnes"] == approx(kg / 1e3, abs=1e-4)
    for table in ("pieces.csv", "cutting_list.csv"):
        rows = csv.DictReader(io.StringIO(files[table].lstrip("\ufeff")))
        assert sum(float(row["mass_kg"]) for row in rows) == approx(kg, abs=0.1)


@pytest.mark.parametrize(
    ("name", "members", "lengths"),
    [("monopitch", 3, {12000, 4000, 5050}), ("two spans", 5, {12000, 4000, 6000})],
)
def test_every_member_is_drawn_and_named(name, members, lengths, capsys):
    calculation, files = written(name)
    space = ezdxf.read(io.StringIO(files["frame.dxf"])).modelspace()
    assert len(space.query('*[layer=="MEMBERS"]')) == members
    assert {round(d.dxf.defpoint2.distance(d.dxf.defpoint3)) for d in space.query("DIMENSION")} >= lengths
    assert files["report.html"].count("<title>Utilisation along the") == members
    show_result(calculation.data)
    assert re.search(r"left column +2 x C30030", capsys.readouterr().out)


@pytest.mark.parametrize("name", FORMS)
def test_the_script_gets_the_same_envelope(name):
    calculation, files = written(name)
    script = files["frame_opensees.py"].encode()
    printed = subprocess.check_output([sys.executable, "-X", "utf8", "-"], input=script).decode()
    found = {key: float(x) for key, x in re.findall(r"^([\w ]+_(?:kNm?|mm)) +([\d.]+)", printed, re.M)}
    envelope = calculation.data["envelope"]
    expected = own_movements(envelope)
    for slot in calculation.frame.slots:
        expected |= {f"{slot} {key}": value for key, value in envelope[slot].items()}
    assert found == approx(expected, rel=1e-4, abs=2e-4)


def test_a_forms_own_variables_are_put_in_words():
    design = {"pitch_deg": 5.0, "spacing_m": 4.0, "tie": {"height_m": 0.8}, "rise_m": 1.5, "sections": {}}
    assert variables_in_words(design) == {"tie": "height 0.8 m", "rise": "1.5 m"}
