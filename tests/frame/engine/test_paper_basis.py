"""The `phan2020` basis against a separate direct-stiffness calculation of the paper's frame."""

import math

import pytest
from pytest import approx
from support.frames import REFERENCE, TESTED, case, fixing, verified

import coldframe
from coldframe.frame.engine.snapshot import frame_result

pytestmark = pytest.mark.usefixtures("no_advice")


@pytest.fixture(scope="module")
def tested():
    return coldframe.check(case(REFERENCE, TESTED)).to_dict()


@pytest.mark.parametrize(
    ("member", "forces"),
    [("column", (78.6, 33.9, 40.1)), ("rafter", (62.3, 51.7, 65.0)), ("knee", (0, 96.4, 68.3))],
)
def test_forces_in_the_tested_frame(tested, member, forces):
    found = tested["envelope"][member]
    assert (found["moment_kNm"], found["compression_kN"], found["tension_kN"]) == approx(forces, rel=0.005)


def test_the_tested_frame_passes_uls_and_fails_in_sway(tested):
    envelope, worst = tested["envelope"], {}
    for check in tested["checks"]:
        worst[check["name"][:2]] = max(check["utilisation"], worst.get(check["name"][:2], 0))
    assert {f"g{n}" for n in range(1, 9)} <= worst.keys()
    assert tested["weight_kg_m2"] == approx(12.95, abs=0.005)
    assert worst["g6"] == approx(0.97, abs=0.005)
    assert (envelope["alpha_cr"], envelope["apex_deflection_mm"], envelope["eaves_sway_mm"]) == approx(
        (17.7, 31.0, 87.0), rel=0.005
    )
    assert not tested["feasible"]
    assert tested["utilisation"] == worst["g7"] == approx(87 / 54, rel=0.005)
    assert tested["actions"]["ultimate_combinations"] == tested["actions"]["service_combinations"] == 13
    assert "not a design to build" in tested["caveat"]


def test_without_sls_the_deflections_are_given_but_not_checked():
    result = coldframe.check(case(REFERENCE, TESTED, {"limit_states": ["uls"]})).to_dict()
    assert result["feasible"]
    assert result["envelope"]["eaves_sway_mm"] == approx(87.0, rel=0.005)
    assert not [check for check in result["checks"] if check["name"].startswith(("g7", "g8"))]
    assert "deflections" in result["not_checked"][0]


def test_reactions_balance_the_loads(tested):
    def total(name, key):
        return sum(row[key] for row in tested["reactions"] if row["load_case"].startswith(name))

    roof = 13.6 * 3.6
    own = tested["weight_kg_m2"] * roof * 9.81e-3
    assert total("G", "vertical_kN") == approx(0.15 * roof / math.cos(math.radians(10)) + own, rel=1e-4)
    assert (total("Q", "vertical_kN"), total("S", "vertical_kN")) == approx(
        (0.6 * roof, 0.4 * roof), rel=1e-4
    )
    # At 10° the first wind case has -0.45 and -0.5 on the slopes, 0.8 and -0.5 on the walls, and cpi 0.2.
    rise = 6.8 * math.tan(math.radians(10))
    assert total("W1:", "vertical_kN") == approx(-(0.65 + 0.7) * roof / 2, rel=1e-4)
    assert total("W1:", "horizontal_kN") == approx(-3.6 * (1.3 * 5.4 + 0.05 * rise), rel=1e-4)


def test_a_frame_loaded_past_buckling_fails_on_that():
    slender = fixing(10, 8, {"depth_m": 1.36, "angle_deg": 50}, "C14014", "C14014", "C14014")
    result = coldframe.check(case(REFERENCE, slender)).to_dict()
    failing = {check["name"] for check in result["checks"] if check["utilisation"] > 1}
    assert result["envelope"]["alpha_cr"] < 1
    assert {"frame stability (alpha_cr)", "frame buckles: no stable equilibrium"} <= failing
    assert not result["feasible"]


def test_each_checks_working_ends_in_its_utilisation():
    for check in frame_result(verified(case(REFERENCE, TESTED))).checks:
        assert check.calls[-1].result == approx(check.utilisation, rel=1e-12), check.name
