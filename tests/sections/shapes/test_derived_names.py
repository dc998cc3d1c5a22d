"""A derived section's name finds it, whether or not today's search chooses it."""

import csv
from pathlib import Path

import pytest
from support.frames import STORE, case

from coldframe.sections.catalogue import find_section
from coldframe.sections.errors import SectionError
from coldframe.sections.shapes.channel import DIMENSION_KEYS, Channel
from coldframe.services.problem import fixed_members_of

RELEASED = Path(__file__).parents[2] / "data/format1/derived_names.csv"


def test_every_released_name_gives_its_sizes():
    rows = list(csv.DictReader(RELEASED.read_text("utf-8").splitlines()[1:]))
    assert len(rows) == 159
    for row in rows:
        sizes = (float(row[key]) for key in DIMENSION_KEYS)
        assert find_section(row["name"]) == Channel(*sizes, name=row["name"], parent=row["parent"])


@pytest.mark.parametrize(
    ("name", "dimensions"),
    [
        ("c30030 343X59x33.5", "343x59x33.5x3"),
        ("C30030-369x60.5x19(2)", "369x60.5x19x3"),
        ("C20016-208x48x19-a78-r14", "208x48x19x1.6+lip_angle_deg=78+return_lip_mm=14"),
        ("C20016-215x43.5x26-f8", "215x43.5x26x1.6+flange_stiffener_mm=8"),
        (
            "C30030-339x45x20-w2x29.5p0.11",
            "339x45x20x3+web_stiffeners=2+web_stiffener_mm=29.5+web_stiffener_position=0.11",
        ),
    ],
)
def test_features_and_counts_are_read(name, dimensions):
    assert find_section(name).dimensions == dimensions


@pytest.mark.parametrize(
    "name", ["C30030-443x59x34", "C30030-243x59x34", "C30031-369x60.5x19", "C30030-0x0x0"]
)
def test_sizes_that_the_coil_cannot_give_are_no_name(name):
    with pytest.raises(SectionError, match="no section is called"):
        find_section(name)


def test_the_coil_may_be_the_users_own():
    own = [Channel(210, 65, 14, 1.8, name="Own 21"), Channel(210, 65, 14, 2, name="Own 212")]
    assert find_section("Own 21-220x55x19", own).dimensions == "220x55x19x1.8"
    assert find_section("Own 212-220x55x19", own).dimensions == "220x55x19x2"


@pytest.mark.parametrize("catalogue", ["optimised", "tailored"])
def test_a_case_fixes_a_member_by_a_released_name(catalogue):
    fixed = case(STORE, {"sections.catalogue": catalogue, "sections.column": "C30030-369x60.5x19"})
    assert fixed_members_of(fixed)["column"].dimensions == "369x60.5x19x3"
