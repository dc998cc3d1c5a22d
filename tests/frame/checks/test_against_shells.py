"""No joint is given more than its shell model carries. The figures are those of benchmarks/joints.py."""

import runpy
from pathlib import Path

import pytest

RULES = runpy.run_path(str(Path(__file__).parents[3] / "benchmarks" / "joints_rules.py"))
# CalculiX's elastic critical load and its peak, in N for a brace and in Nmm for a moment bracket.
SHELLS = {
    "store-brace": (65.7e3, 63.3e3),
    "snowy-brace": (114.6e3, 113.1e3),
    "slender-brace": (33.8e3, 28.3e3),
    "deep-rafter-brace": (59.8e3, 68.8e3),
    "heavy-brace": (118.8e3, 117.2e3),
    "lipped-apex": (27.8e6, 25.7e6),
    "flat-apex": (30.8e6, 25.8e6),
    "sprung-base": (59.3e6, 38.1e6),
    "thin-base": (14.0e6, 13.2e6),
}


@pytest.mark.parametrize("name", RULES["JOINTS"])
def test_a_joints_resistance_is_below_its_shell_models(name):
    joint = RULES["JOINTS"][name]
    frame = RULES["frame_with"](joint).work.frame
    assert 0 < min(RULES["resistances"](frame, joint.group).values()) <= min(SHELLS[name])
    if joint.group == RULES["BRACE"]:
        assert RULES["critical_force"](frame) <= SHELLS[name][0]
