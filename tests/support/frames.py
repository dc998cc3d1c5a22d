"""Cases that the frame's tests share."""

from dataclasses import replace
from pathlib import Path

import numpy as np
from pytest import approx

from coldframe.frame.checks.ledger import Ledger
from coldframe.frame.checks.stability import STABILITY
from coldframe.frame.engine.snapshot import frame_result
from coldframe.frame.engine.verification import verify
from coldframe.frame.model.rules import Effort
from coldframe.frame.model.topology import AXIAL, MOMENT, MOVE_X, STRUT, Frame
from coldframe.frame.results.design import Details, Fittings
from coldframe.optim.buildings.evaluator import Evaluator
from coldframe.reading.reader import read_case, with_values
from coldframe.sections.calculation import properties
from coldframe.sections.formulas.records import from_record
from coldframe.services.problem import bounds_of, problem_of

CASES = Path(__file__).parents[2] / "cases"
REFERENCE, STORE = CASES / "reference.yaml", CASES / "store.yaml"


def fixing(pitch, spacing, knee, column, rafter, brace):
    return {
        "frame.pitch_deg": pitch,
        "frame.spacing_m": spacing,
        "frame.knee": knee,
        "sections.column": column,
        "sections.rafter": rafter,
        "sections.knee": brace,
    }


# The frame that Phan et al. (2020) took from full-scale tests, and the lightest of their Table 4.
TESTED = fixing(10, 3.6, {"depth_m": 1.36, "angle_deg": 50}, "C30030", "C30030", "C14015")
PAPER_OPTIMUM = fixing(6, 4.3, {"depth_m": 1.87, "length_m": 2.68}, "C30030", "C30030", "C14015")
STORE_FRAME = fixing(10, 3.75, {"depth_m": 1.36, "angle_deg": 55}, "C24030", "C24020", "C14015")
# The reference case's own wind table, in place of the zones: a tenth of the combinations.
SIMPLE_WIND = {
    "peak_pressure_kN_m2": 0.5,
    "external": {
        "cases": [{"windward_wall": 0.8, "windward_roof": -0.6, "leeward_roof": -0.4, "leeward_wall": -0.5}]
    },
}
QUICK = {"optimiser": {"population": 24, "generations": 12, "runs": 1, "method": "rcga"}}


def case(path, *changes):
    return with_values(read_case(path), {key: value for change in changes for key, value in change.items()})


def simple_store(*changes):
    return case(STORE, STORE_FRAME, {"loads.wind": SIMPLE_WIND}, *changes)


def own_movements(envelope):
    """Those that a model of the one frame gives, without its neighbours."""
    beside = ("between_frames_mm", "beside_rigid_gable_mm")
    return {key: value for key, value in envelope.items() if key.endswith("_mm") and key not in beside}


def verified(fixed_case):
    return verify(problem_of(fixed_case), bounds_of(fixed_case).only_design())


def details_of(result):
    """The sizes in a FrameResult, as a saved design would give them."""
    sheeted = {member.slot: member for member in result.members if member.stay}
    return Details(
        {one.group: (one.rows, one.columns, one.length) for one in result.boltings},
        {slot: member.stays for slot, member in sheeted.items()},
        {one.bracket: (one.thickness, one.lip) for one in result.boltings},
        Fittings(
            {base.bracket: (base.thickness, base.anchor) for base in result.bases},
            {slot: (member.stay.thickness, member.stay.bolts) for slot, member in sheeted.items()},
            {slot: member.cleat.thickness for slot, member in sheeted.items()},
        ),
    )


def given_back(fixed_case, sized, **changes):
    """The result of checking a sized frame as it stands, but for these changes to its `Details`."""
    pinned = with_values(fixed_case, {f"sections.{one.name}": one.channel.name for one in sized.lines})
    design = replace(bounds_of(pinned).only_design(), details=replace(details_of(sized), **changes))
    return frame_result(verify(problem_of(pinned), design))


def compiled_work(verified, **effort):
    """The compiled solver's scores for a verified frame, and the workspace that it left, in plain Python."""
    evaluator, design = Evaluator(verified.problem), verified.design
    sections = np.array([[properties(channel, verified.problem.steel) for channel in design.members]])
    scores = evaluator.score(np.array([design.layout]), sections, np.array([np.inf]), Effort(**effort))
    work = evaluator._work[0]
    return scores, work._replace(
        frame=from_record(Frame, work.frame), ledger=from_record(Ledger, work.ledger)
    )


def alpha_cr(verified):
    return verified.work.ledger.demand[0, STABILITY, 0]


def assert_alike(verified, scores, work):
    """The compiled solver's forces, movements and scores are OpenSeesPy's, to 0.5%.

    Frames loaded to several times their strength have differed by 0.7%, and are allowed 1.5%.
    """
    close = 0.005 if verified.utilisation < 2 else 0.015
    frame = verified.work.frame
    rows = slice(frame.count.patterns, frame.last_row)
    ours, theirs = (w.response.stations[rows, : frame.count.stations] for w in (work, verified.work))
    struts = np.zeros(frame.count.stations, dtype=bool)
    for member in frame.members:
        struts[member.first : member.last + 1] = frame.slots[member.slot].role == STRUT
    for where, field in (
        (~struts, AXIAL),
        (~struts, MOMENT),
        (~struts, slice(MOVE_X, None)),
        (struts, AXIAL),
    ):
        error, size = (np.abs(values[:, where, field]).max(initial=0) for values in (ours - theirs, theirs))
        assert error <= close * size
    assert scores.objective[0] == approx(verified.objective, rel=1e-9)
    assert scores.utilisation[0] == approx(verified.utilisation, rel=close)
