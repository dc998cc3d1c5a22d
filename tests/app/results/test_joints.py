"""Brackets, bases and gaps as `check` gives them, and saved designs that are checked again."""

import copy
import csv
import json
import math
from functools import cache
from itertools import pairwise

import pytest
from ezdxf.math import Vec2, area, is_point_in_polygon_2d
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support.case_files import ROOT
from support.reported_frames import calculation, files, paper_case
from typer.testing import CliRunner

import coldframe
from coldframe.cli import application
from coldframe.results.plates import joined

RELEASED = ROOT / "tests/data/format1/results/sprung_base.json"  # it passed, with a base bracket of 3.6 mm


@pytest.fixture(autouse=True)
def no_advice(monkeypatch):
    monkeypatch.setattr("coldframe.services.calculations.failure_advice", lambda *_, **__: [])


def edited(data, values):
    data = copy.deepcopy(data)
    for key, value in values.items():
        *path, last = key.split(".")
        group = data
        for name in path:
            group = group[name]
        group[last] = value
    return data


def utilisations(data):
    return {(check["name"], check["member"]): check["utilisation"] for check in data["checks"]}


@cache
def released():
    return json.loads(RELEASED.read_text("utf-8")), coldframe.check(RELEASED).to_dict()


def base_moment(data):
    """From the anchors' tension with prying, T·(1 + m/2e), which the uplift only adds to."""
    base = data["design"]["brackets"]["base"]
    (x, y), e = base["anchors"]["positions_mm"][-1], 2 * float(base["anchors"]["size"][1:])
    return base["anchors"]["tension_kN"] * 1e3 / (1 + (y - base["thickness_mm"] / 2) / (2 * e)) * 4 * x


def test_a_released_base_bracket_that_yields_fails_and_the_new_check_is_named():
    old, new = released()
    by_hand = 21.6e6 / (3.6 * 240**2 / 6) / 355  # elastic, before the holes
    assert old["feasible"] and not new["feasible"]
    assert 0.95 * by_hand < utilisations(new)["net section of the bracket", "joint: base"] < 2 * by_hand
    (line,) = (line for line in new["warnings"] if "checks that are new" in line)
    assert "net section of the bracket (base" in line and "flange compressed" not in line


def test_a_check_that_the_release_had_is_put_down_to_the_rules_that_bear_on_it():
    (line,) = (
        line
        for line in released()[1]["warnings"]
        if "inner flange compressed (rafter" in line.replace("column, ", "")
    )
    assert all(words in line for words in ("connectors slip", "Direct Strength Method", "real corners"))
    assert "packers" not in line


def test_a_released_design_keeps_its_sizes_and_places_and_is_given_the_rest():
    old, new = released()
    design = new["design"]
    sizes = {name: (own["thickness_mm"], own["lip_mm"]) for name, own in design["brackets"].items()}
    assert sizes == {"base": (3.6, 0), "eaves": (3.6, 0), "knee": (5, 0), "apex": (3.6, 0)}
    assert all(design[key] == old["design"][key] for key in ("bolts", "stays", "purlins", "rails"))
    assert (
        max(u for (name, _), u in utilisations(new).items() if "base plate" in name or "holding" in name) <= 1
    )
    # A rail stands 20 mm and half a cleat of 91 mm above the base.
    assert any("the rails from 0.000 to 0.066 m along each column" in line for line in new["warnings"])
    again = coldframe.check(new).to_dict()
    assert (again["design"], again["checks"]) == (design, new["checks"])


def test_the_same_frame_from_a_case_gets_a_base_that_passes_by_hand(tmp_path):
    case = {
        key: value for key, value in released()[1]["case"].items() if key not in ("defaults_taken", "version")
    }
    (tmp_path / "case.json").write_text(json.dumps(case))
    CliRunner().invoke(application("check"), ["check", str(tmp_path / "case.json"), "--out", str(tmp_path)])
    data = json.loads((tmp_path / "result.json").read_text("utf-8"))
    base, moment = data["design"]["brackets"]["base"], base_moment(data)
    t, anchors = base["thickness_mm"], base["anchors"]
    assert moment == approx(21.6e6, rel=0.2)
    assert 21.6e6 / (t * 240**2 / 6 + t * base["lip_mm"] * 240) < 355
    area_of_one = {"M16": 157, "M20": 245, "M24": 353}[anchors["size"]]
    assert anchors["count"] == 4 and anchors["tension_kN"] * 1e3 < 0.85 * 0.9 * 800 * area_of_one / 1.25
    assert f"{anchors['tension_kN']:.1f}" in (tmp_path / "report.html").read_text("utf-8")


@pytest.mark.parametrize("name", ["building", "unusual"])
def test_a_result_is_checked_again_to_the_same_figures(name):
    saved = calculation(name).data
    again = coldframe.check(saved).to_dict()
    for key in ("utilisation", "checks", "weights", "design", "building_tonnes", "warnings"):
        assert again[key] == saved[key], key


def test_edited_sizes_are_checked_as_they_are_and_no_rule_is_blamed():
    values = {"brackets.apex.thickness_mm": 5, "brackets.apex.lip_mm": 0, "cleats.rafter.thickness_mm": 1}
    values |= {
        "brackets.base.anchors.size": "M20",
        "stay_legs.column.bolts": 3,
        "brackets.knee.thickness_mm": 5,
    }
    saved = edited(calculation("building").data, {f"design.{key}": size for key, size in values.items()})
    result = coldframe.check(saved | {"feasible": True}).to_dict()
    assert edited(result["design"], values) == result["design"]
    assert utilisations(result)["plate of a cleat", "rafter"] > 1
    assert any("knee_bracket_thickness_mm" in line for line in result["warnings"])
    assert not any("when it was saved" in line for line in result["warnings"])


def test_the_end_purlins_and_their_stays_move_with_a_deeper_column():
    saved = calculation("building").data
    result = coldframe.check(edited(saved, {"design.sections.column.depth_mm": 340})).to_dict()
    first = saved["design"]["stays"]["rafter_m"][0] + 0.02 / math.cos(math.radians(15))
    assert result["design"]["stays"]["rafter_m"][0] == approx(first, abs=0.0011)
    assert any("purlins.positions_m" in line for line in result["warnings"])


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("brackets.base.anchors.size", "M14", "must be one of M12, M16"),
        ("brackets.base.plate.thickness_mm", 0, "must be from 1 to 40 mm"),
        ("brackets.apex.thickness_mm", -4, "must be from 1 to 100 mm"),
        ("brackets.eaves.lip_mm", 10, "is wider than this bracket can use"),
        ("brackets.apex.grade", "S275", "must be the same as design.brackets.base.grade"),
        ("stay_legs.rafter.bolts", 1.5, "must be a whole number from 1 to 3"),
        ("cleats.column.thickness_mm", "3", "is not of the kind"),
    ],
)
def test_a_saved_size_that_cannot_be_is_refused(key, value, cause):
    with pytest.raises(coldframe.InputError, match=f"design.{key}: {cause}"):
        coldframe.check(edited(calculation("building").data, {f"design.{key}": value}))


@pytest.mark.parametrize("joints", [{"plate_grade": "S275"}, {"connectors": "fitted"}])
def test_the_papers_basis_refuses_the_settings_of_joints(joints):
    with pytest.raises(coldframe.InputError, match="does not design joints"):
        coldframe.check(paper_case() | {"joints": joints})


def test_nothing_designed_is_called_unchecked_or_an_estimate():
    data, made = calculation("building").data, files("building")
    left_out = " ".join(data["not_checked"])
    assert not [word for word in ("bracket", "stay", "connector", "cleat") if word in left_out]
    assert "hold in the concrete" in left_out
    assert "estimate" not in made["weights.csv"] + made["cutting_list.csv"]


def test_each_outline_has_its_mass_and_holds_its_holes():
    data = calculation("building").data
    brackets, total = data["design"]["brackets"], 0
    for name, own in brackets.items():
        for shape in own["shapes"]:
            outline, total = Vec2.list(shape["outline_mm"]), total + shape["in_a_frame"] * shape["mass_kg"]
            assert all(is_point_in_polygon_2d(Vec2(hole), outline) == 1 for hole in shape["holes_mm"]), name
            if not own["lip_mm"]:
                assert area(outline) * own["thickness_mm"] * 7.85e-6 == approx(shape["mass_kg"], rel=2e-3)
    assert total == approx(
        next(row for row in data["weights"] if row["part"] == "brackets")["frame_kg"], abs=0.01
    )
    thickest = max(own["thickness_mm"] for name, own in brackets.items() if name != "knee")
    assert data["design"]["bolts"]["bracket_thickness_mm"] == thickest


@given(st.sampled_from([0, 20, 60]), st.floats(-50, 50), st.floats(0, 7), st.sampled_from([1, -1]))
def test_two_legs_join_into_one_outline_however_they_are_turned(low, slant, turn, hand):
    host = [(0, 0), (50, 0), (50, 100), (0, 100)]
    leg = [(50, low), (130, low + slant), (130, low + slant + 40), (50, low + 40)]
    legs = [[tuple(Vec2(hand * x, y).rotate(turn)) for x, y in own] for own in (host, leg)]
    assert area(Vec2.list(joined(legs))) == approx(50 * 100 + 80 * 40, rel=1e-4)


def test_the_pieces_fit_together():
    """A 300 column, a 240 rafter and a 140 brace, at 15° over 9 m."""
    frame, pitch = calculation("building").frame, math.radians(15)
    rafter, brace = frame.slots["rafter"][0], frame.slots["knee"][0]
    assert min(brace.at(brace.cut[0], side)[0] for side in (-70, 70)) == approx(150 + 10)
    tops = (brace.at(brace.cut[1], side) for side in (-70, 70))
    assert min(x * math.sin(pitch) - (y - 3500) * math.cos(pitch) for x, y in tops) == approx(120 + 10)
    assert 4500 - rafter.at(rafter.cut[1], -120)[0] == approx(10 * math.cos(pitch))
    design = calculation("building").data["design"]
    places = [1e3 * at for at in design["purlins"]["positions_m"]]
    assert rafter.cut[0] + 45 <= places[0] and places[-1] <= rafter.cut[1] - 45
    rows = csv.DictReader(files("building")["pieces.csv"].lstrip("\ufeff").splitlines())
    purlins = [
        (float(r["x1_m"]), float(r["z1_m"])) for r in rows if (r["part"], r["y1_m"]) == ("purlin", "0.0")
    ]
    assert len(purlins) == design["purlins"]["lines"]
    assert min(math.dist(*pair) for pair in pairwise(sorted(purlins))) > 0.1
    pair = design["pairs"]["rafter"]
    for name in ("eaves", "knee", "apex"):
        assert design["brackets"][name]["thickness_mm"] + pair["packers_mm"].get(name, 0) == pair["gap_mm"]
