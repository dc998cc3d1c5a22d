"""The pieces of a result, and that nothing can change a result."""

import copy
import csv
import dataclasses
import io
import math

import pytest
from pytest import approx
from support.reported_frames import calculation, files

from coldframe.result import Result
from coldframe.saving.outputs import result_files
from coldframe.sections import finite_strip

COLUMNS = ["mark", "part", "section", "x1_m", "y1_m", "z1_m", "x2_m", "y2_m", "z2_m", "mass_kg"]


def saved_pieces(name):
    return list(csv.DictReader(io.StringIO(files(name)["pieces.csv"].lstrip("\ufeff"))))


@pytest.mark.parametrize("name", ["building", "unusual"])
def test_the_pieces_add_up_to_the_building(name):
    rows = saved_pieces(name)
    assert list(rows[0])[: len(COLUMNS)] == COLUMNS
    tonnes = sum(float(row["mass_kg"]) for row in rows) / 1e3
    assert tonnes == approx(calculation(name).data["building_tonnes"], abs=6e-5)


@pytest.mark.parametrize(("name", "area"), [("building", 9 * 12), ("paper", 13.6 * 3)])
def test_the_mass_that_a_search_minimises_is_that_of_the_pieces(name, area):
    frame = calculation(name).frame
    assert sum(piece.mass for piece in frame.pieces) == approx(frame.objective * area, rel=1e-9)


def test_the_pieces_stand_where_the_building_is():
    """9 m by 12 m in three bays, 3.5 m to the eaves, at 15°."""
    result = Result(calculation("building"))
    pieces = result.pieces
    assert (result.design["bays_m"], result.design["spacing_m"]) == ([4, 4, 4], 4)
    assert len(pieces) == len(saved_pieces("building"))
    columns, rafters, purlins = (pieces[pieces.part == part] for part in ("column", "rafter", "purlin"))
    places = sorted(zip(columns.x1_m, columns.y1_m.round(), columns.z1_m, columns.z2_m, strict=True))
    assert places == sorted([(x, y, 0, 3.5) for x in (0, 9) for y in (0, 4, 8, 12)] * 2)
    assert list(rafters.z2_m) == approx([3.5 + 4.5 * math.tan(math.radians(15))] * 16)
    assert set(zip(purlins.y1_m, purlins.y2_m, strict=True)) == {(0, 4), (4, 8), (8, 12)}
    assert pieces.groupby("mark").mass_kg.nunique().max() == 1


def test_a_frame_studied_alone_has_only_its_own_channels():
    assert [row["part"] for row in saved_pieces("paper")] == ["column"] * 4 + ["rafter"] * 4 + ["knee"] * 4


def test_changing_what_a_result_hands_out_leaves_it_as_it_was():
    found = calculation("building")
    result = Result(found)
    before = result.to_dict()
    for data in (result.to_dict(), found.data, {"design": result.design}):
        data["design"]["knee"].clear()
    assert result.to_dict() == found.data == copy.deepcopy(result).to_dict() == before
    assert before["design"]["knee"]
    with pytest.raises(dataclasses.FrozenInstanceError):
        found.frame.passes = False
    with pytest.raises(ValueError, match="WRITEABLE"):
        found.frame.members[0].forces.flags.writeable = True


def test_writing_the_files_starts_no_analysis(monkeypatch):
    found, expected = calculation("unusual"), files("unusual")["report.html"]
    monkeypatch.setattr(finite_strip, "signature", None)
    monkeypatch.setattr("coldframe.frame.solvers.opensees._library", None)
    assert found.opinions
    assert result_files(found)["report.html"] == expected
