"""A tailored search ends with the strengths that finite strips give, however wrong its estimates are."""

from functools import cache

import pytest
from pytest import approx
from support.frames import simple_store

from coldframe.optim.algorithms.ga_settings import GASettings
from coldframe.optim.buildings import frame_space
from coldframe.optim.buildings.frame_search import SearchSettings, search
from coldframe.optim.sections.element_settings import Manufacturing
from coldframe.sections.catalogue import find_section
from coldframe.services.problem import bounds_of, problem_of

# The rafter's strength sets the spacing, and so the weight.
FREE_RAFTER = {
    "limit_states": ["uls"],
    "sections.column": "C30030",
    "sections.knee": "C20020",
    "sections.rafter": None,
    "frame.spacing_m": {"min": 1.5, "max": 6},
    "frame.length_m": 120,
}


@cache
def found_with(error):
    free, table = simple_store(FREE_RAFTER), frame_space.property_table

    def wrong(*given):
        found = table(*given)
        found[:, frame_space.ESTIMATED] *= error
        return found

    problem = problem_of(free)
    source = frame_space.Tailored([find_section("C17016")], problem.steel, Manufacturing())
    space = frame_space.FrameSpace(bounds_of(free), source, problem.steel)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(frame_space, "property_table", wrong)
        return search(problem, space, SearchSettings(GASettings(population=12, generations=4, runs=1)))


@pytest.mark.parametrize("error", [0.9, 1.1])
def test_the_first_finalist_passes_and_is_as_light_as_with_good_estimates(error):
    found = found_with(error)
    assert found.verified.passes and found.rejected == 0
    assert found.verified.objective == approx(found_with(1.0).verified.objective, rel=0.005)
    assert found.gains[-1][1] != approx(found.verified.objective, rel=0.005)  # the estimates did mislead
