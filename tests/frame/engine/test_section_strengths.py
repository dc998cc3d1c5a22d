"""The sections' rules as a frame meets them."""

import pytest
from pytest import approx
from support.frames import CASES, case, fixing, simple_store

import coldframe

pytestmark = pytest.mark.usefixtures("no_advice")


def worst(data, member, name):
    return max(
        row["utilisation"] for row in data["checks"] if row["member"] == member and name in row["name"]
    )


def test_the_column_that_only_a_warning_failed_fails():
    """Release 0.1.0 passed it at 0.999, and put it at 1.02 by the Direct Strength Method."""
    members = "279x78x46.5x3", "261x52.5x28x2", "111x71.5x33x1.5"
    frame = fixing(10, 2.77, {"depth_m": 1.8, "angle_deg": 57}, *members)
    data = coldframe.check(case(CASES / "snowy.yaml", frame)).to_dict()
    assert not data["feasible"]
    assert worst(data, "column", "buckling") > 1.02
    assert not [warning for warning in data["warnings"] if "Direct Strength" in warning]


def test_a_tolerance_of_eight_percent_costs_the_rafter_about_five():
    """The sheet is 92/95 as thick, and a slender section's strength goes with about t^1.5."""
    usual, thinner = (
        coldframe.check(simple_store({"steel.thickness_tolerance_percent": tolerance})).to_dict()
        for tolerance in (5, "8 %")
    )
    ratio = worst(thinner, "rafter", "compression with") / worst(usual, "rafter", "compression with")
    assert ratio == approx((95 / 92) ** 1.5, abs=0.015)
