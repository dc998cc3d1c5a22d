"""Sizing and checking are the same rules, and none of them is a check that cannot fail."""

from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support.frames import compiled_work, details_of, given_back, simple_store, verified

from coldframe.frame.engine.snapshot import frame_result
from coldframe.frame.results.design import Fittings

SIZED = {
    "bolt bearing on the bracket",
    "block tearing of the bracket",
    "net section of the bracket",
    "buckling of the bracket",
    "buckling of the brace with its brackets",
    "buckling of the knee bracket",
    "holding-down bolts",
    "bending of the base plate",
    "bearing under the base plate",
    "strength of a stay",
    "stiffness of a stay",
    "its purlin or rail under a stay's force",
    "bolts of a cleat",
    "plate of a cleat",
    "stiffness of a cleat",
}
OF_THE_MEMBERS = {
    "net section at a stay or cleat",
    "shear in the connectors",
    "local buckling of the webs at a bracket",
}
SLOTS = "column", "rafter"


def failures(result):
    return {check.name for check in result.checks if check.utilisation > 1}


def test_every_check_of_a_detail_can_fail():
    sprung = {"joints.base_stiffness_kNm_rad": 5000}
    sized = frame_result(verified(simple_store(sprung)))
    assert not failures(sized) & SIZED
    flimsy = given_back(
        simple_store(sprung, {"loads.ground_snow_kN_m2": 6.0, "joints.bolt_class": "4.6"}),
        sized,
        brackets=dict.fromkeys(details_of(sized).brackets, (1.0, 0.0)),
        fittings=Fittings({"base": (4.0, 12.0)}, dict.fromkeys(SLOTS, (0.5, 1)), dict.fromkeys(SLOTS, 0.5)),
    )
    assert (SIZED | OF_THE_MEMBERS) - failures(flimsy) <= {"buckling of the knee bracket"}
    # The knee's plate is listed only while the brace stands, so it needs a stout brace and a weak plate.
    stout = simple_store({"sections.knee": "140x62x15x3", "joints.plate_grade": "S235"})
    flat = dict.fromkeys(details_of(sized).brackets, (10.0, 0.0))
    thinned = (given_back(stout, sized, brackets=flat | {"knee": (t, 0.0)}) for t in (7, 7.5, 8, 6.5, 8.5, 9))
    assert any("buckling of the knee bracket" in failures(result) for result in thinned)


@settings(max_examples=6)
@given(
    st.floats(0.2, 1.2),
    st.floats(40, 58),
    st.sampled_from(["C24030", "C30025"]),
    st.sampled_from(["M12", "M16"]),
    st.sampled_from([0, 2000]),
)
def test_sized_details_check_alike_when_given_back_and_weigh_what_the_search_says(
    snow, angle, column, bolt, base
):
    fixed = simple_store(
        {
            "loads.ground_snow_kN_m2": round(snow, 2),
            "frame.knee": {"depth_m": 1.36, "angle_deg": round(angle, 1)},
            "sections.column": column,
            "joints.bolt": bolt,
            "joints.base_stiffness_kNm_rad": base,
        }
    )
    frame = verified(fixed)
    sized = frame_result(frame)
    again = given_back(fixed, sized)
    before, after = ({(c.name, c.member): c.utilisation for c in one.checks} for one in (sized, again))
    assert after == approx(before, rel=1e-6)
    assert again.passes == sized.passes
    searched = compiled_work(frame)[0].objective[0]
    assert sum(piece.mass for piece in sized.pieces) / (12 * 30) == approx(searched) == again.objective
