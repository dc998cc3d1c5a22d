"""The search for a frame. The lightest known frames come from a separate calculation and search."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support.frames import CASES, QUICK, REFERENCE, SIMPLE_WIND, STORE, TESTED, case

import coldframe
from coldframe.optim.buildings import frame_search
from coldframe.optim.buildings.frame_space import Tailored
from coldframe.optim.sections.element_settings import Manufacturing
from coldframe.reading.convert import steel_of
from coldframe.sections.catalogue import standard_catalogue
from coldframe.sections.limits import frame_breaches
from coldframe.services.calculations import optimised, searches

SHORT = {"optimiser": {"population": 24, "generations": 12, "runs": 1}}
SMALL_SPACE = {
    "sections.column": "C30030",
    "sections.rafter": "C30030",
    "frame.spacing_m": {"min": 2, "max": 4},
}


@pytest.fixture(scope="module")
def reference():
    return optimised(case(REFERENCE, SHORT), for_report=True)


def test_it_finds_the_lightest_frame_known(reference):
    data = reference.data
    assert data["feasible"]
    assert data["weight_kg_m2"] == approx(18.18, rel=0.005)
    assert data["search"]["on_bounds"] == {"frame.pitch_deg": "min"}


def test_the_frame_is_buildable_and_is_the_one_checked(reference):
    design = reference.data["design"]
    knee = design["knee"]
    for value in (
        10 * design["pitch_deg"],
        10 * knee["angle_deg"],
        1e3 * design["spacing_m"],
        1e3 * knee["depth_m"],
    ):
        assert value == approx(round(value), abs=1e-6)
    pitch, angle = math.radians(design["pitch_deg"]), math.radians(knee["angle_deg"])
    assert knee["depth_m"] == approx(2.68 * math.cos(angle + pitch) / math.cos(pitch), abs=0.00051)
    assert coldframe.check(reference.data).to_dict()["checks"] == reference.data["checks"]


def test_rounder_numbers_near_the_optimum_cost_more(reference):
    curves = reference.search.sensitivity
    for spacing, weight in curves["spacing"]:
        if spacing < 2542:  # the same frame, closer
            assert weight is not None
            assert 18.17 < weight <= 1.01 * 18.18 * 2542 / spacing
    assert [weight for _, weight in curves["pitch_deg"]] == sorted(
        weight for _, weight in curves["pitch_deg"]
    )


def test_a_seed_repeats_on_any_number_of_cores(monkeypatch):
    def run(cores, seed):
        monkeypatch.setenv("COLDFRAME_THREADS", str(cores))
        return coldframe.optimise(case(REFERENCE, SMALL_SPACE, QUICK, {"optimiser.seed": seed})).to_dict()

    assert run(1, 5) == run(3, 5)
    assert run(1, 5)["design"] != run(1, 6)["design"]


def test_opensees_in_the_loop_finds_the_same_frame():
    tiny = {"optimiser": {"population": 12, "generations": 4, "runs": 1, "method": "rcga"}}
    compiled, opensees = (
        coldframe.optimise(case(REFERENCE, SMALL_SPACE, tiny, {"optimiser.solver": solver}))
        for solver in ("compiled", "opensees")
    )
    assert compiled.feasible
    assert compiled.design == opensees.design


def test_each_catalogue_is_no_heavier_than_the_one_before_even_after_a_poor_search():
    found = {
        name: outcome.verified
        for name, _, outcome in searches(case(REFERENCE, QUICK, {"frame.spacing_m": 2}), "tailored")
    }
    assert list(found) == ["standard", "optimised", "tailored"]
    ranks = [
        (not frame.passes, frame.objective if frame.passes else frame.utilisation) for frame in found.values()
    ]
    assert ranks == sorted(ranks, reverse=True)


def test_tailored_columns_and_rafters_can_share_a_profile():
    coils = [{"name": c.name, **c.to_dict()} for c in standard_catalogue() if c.name in ("C14014", "C30030")]
    changes = {"sections": {"catalogue": "tailored", "parents": coils, "shared_profile": True}}
    result = coldframe.optimise(case(REFERENCE, SHORT, changes))
    column, rafter = (result.design["sections"][member] for member in ("column", "rafter"))
    assert result.feasible
    assert column == rafter
    assert column["depth_mm"] + 2 * column["width_mm"] + 2 * column["lip_mm"] <= 528
    assert result.weight_kg_m2 < 13.1


@given(
    st.integers(0, 25),
    st.floats(0, 1),
    st.floats(0, 1),
    st.sampled_from([0.5, 1, 5]),
    st.sampled_from([REFERENCE, STORE]),
)
def test_a_tailored_section_keeps_to_its_coil_the_mill_and_the_standard(coil, depth, lip, step, path):
    steel, limits = steel_of(case(path)), Manufacturing(step=step)
    source, shape = Tailored(standard_catalogue(), steel, limits), np.array([depth, lip])
    if np.isfinite(source.properties(np.array([coil]), shape[None])).all():
        channel, parent = source.channel(coil, shape), source.channels[coil]
        assert parent.coil_width - step < channel.coil_width <= parent.coil_width
        assert [channel.depth % step, channel.width % step, channel.lip % step, channel.thickness] == [
            0,
            0,
            0,
            parent.thickness,
        ]
        assert not limits.breaches(channel) + frame_breaches(channel, steel)
    else:
        assert step > 0.5 or min(depth, lip, 1 - depth, 1 - lip) < 0.05  # only at the very edge


def test_a_finalist_that_opensees_fails_is_not_the_answer(monkeypatch):
    verify = frame_search.verify

    def with_a_stricter_limit(problem, design):
        rules = problem.rules._replace(sway_over=1.005 * problem.rules.sway_over)
        return verify(replace(problem, rules=rules), design)

    monkeypatch.setattr(frame_search, "verify", with_a_stricter_limit)
    data = coldframe.optimise(case(REFERENCE, SMALL_SPACE, SHORT)).to_dict()
    assert data["feasible"]
    assert data["search"]["finalists_rejected"] >= 1
    assert data["weight_kg_m2"] == approx(18.18 * 1.006, rel=0.005)


def test_ctrl_c_gives_the_best_frame_so_far():
    def progress(doing, share, best):
        if math.isfinite(best):
            raise KeyboardInterrupt

    data = optimised(case(REFERENCE, SMALL_SPACE, {"sections.catalogue": "tailored"}), progress).data
    assert data["feasible"]
    assert data["search"]["interrupted"]
    assert data["search"]["candidates"] < 1000


def test_when_nothing_passes_it_says_what_fails_and_which_bound_to_relax():
    data = coldframe.optimise(case(CASES / "table4_tested_sls.yaml", SHORT)).to_dict()
    assert not data["feasible"]
    assert data["design"]["sections"]["column"]["name"] == "C30030"
    assert 1.5 < data["utilisation"] < 87 / 54
    assert "eaves sway" in data["advice"][0]
    relaxed = next(
        line for line in data["advice"] if line.startswith("Relax frame.spacing_m") and "passes" in line
    )
    spacing = float(relaxed.split()[3].rstrip(":"))
    sections = {f"sections.{member}": section for member, section in data["design"]["sections"].items()}
    assert coldframe.check(case(REFERENCE, TESTED, sections, {"frame.spacing_m": spacing})).feasible


def test_a_real_building_has_whole_bays_headroom_and_a_result_that_checks():
    result = coldframe.optimise(case(STORE, SHORT, {"loads.wind": SIMPLE_WIND, "frame.pitch_deg": 10}))
    design = result.design
    assert result.feasible
    assert design["bays"] * design["spacing_m"] == approx(30, abs=0.001 * design["bays"])
    assert 4 - design["knee"]["depth_m"] >= 2.6 - 1e-9
    again = coldframe.check(result)
    assert (again.design, again.utilisation, again.building_kg_m2) == (
        design,
        result.utilisation,
        result.building_kg_m2,
    )


def test_dear_frames_widen_the_bays():
    def bays(per_frame):
        changes = {
            "loads.wind": SIMPLE_WIND,
            "frame.pitch_deg": 10,
            "frame.knee": {"depth_m": 1.3, "angle_deg": 55},
        }
        return coldframe.optimise(
            case(STORE, SHORT, changes, {"rates": {"frame_per_kg": 1, "per_frame": per_frame}})
        ).design["bays"]

    assert bays(2000) < bays(0)
