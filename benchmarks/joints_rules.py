"""The joints that are set against shell models, and the resistances that the design rules give them."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from coldframe.frame.checks import brackets
from coldframe.frame.checks.bolts import bare_webs_of
from coldframe.frame.engine.verification import Verified, verify
from coldframe.frame.model.fittings import part_webs
from coldframe.frame.model.joints import take_smallest_joints
from coldframe.frame.model.topology import Frame
from coldframe.reading.reader import read_case, with_values
from coldframe.services.problem import bounds_of, problem_of

CASES = Path(__file__).parents[1] / "cases"
BRACE = "brace end"


class Joint(NamedTuple):
    case: str
    layout: tuple[float, float, float, float]  # pitch, spacing, and the knee's depth and angle
    sections: tuple[str, str, str]
    group: str
    thickness: float  # of its bracket
    lip: float = 0.0
    column_stay: tuple[float, int] = 1.5, 1  # its thickness, and the bolts at each end


_STORE = "store", (6, 2.728, 1.4, 55.3), ("C24025", "C24015", "C14014")
JOINTS = {
    "store-brace": Joint(*_STORE, BRACE, 8),
    "snowy-brace": Joint(
        "snowy", (10.2, 2.25, 1.8, 47), ("C30030", "C30020", "C20018"), BRACE, 10, 0, (3, 2)
    ),
    "slender-brace": Joint("store", (8.8, 3, 1.4, 62.2), ("C24025", "C20014", "C14014"), BRACE, 6),
    "deep-rafter-brace": Joint(
        "store", (10, 3, 1.4, 55), ("319x65.5x39x2", "300x60x25x1.4", "C14014"), BRACE, 10
    ),
    "heavy-brace": Joint(
        "snowy", (10.2, 2.25, 1.8, 47), ("C30030", "340x60x34x2", "C20020"), BRACE, 12, 0, (3, 2)
    ),
    "lipped-apex": Joint(*_STORE, "apex", 6, 25),
    "flat-apex": Joint(*_STORE, "apex", 8),
    "sprung-base": Joint("store", (8.8, 2.728, 1.393, 54), ("C24020", "C17018", "C14016"), "base", 10),
    "thin-base": Joint("store", (8.8, 2.728, 1.393, 54), ("C24020", "C17018", "C14016"), "base", 4),
}


def frame_with(joint: Joint) -> Verified:
    """Its frame, with the joint's own bracket and stays, and 2 x 2 bolts, whatever sizing would choose."""
    pitch, spacing, depth, angle = joint.layout
    values = {
        "frame.pitch_deg": pitch,
        "frame.spacing_m": spacing,
        "frame.knee": {"depth_m": depth, "angle_deg": angle},
        **dict(zip(("sections.column", "sections.rafter", "sections.knee"), joint.sections, strict=True)),
        **({"joints.base_stiffness_kNm_rad": 5000} if joint.group == "base" else {}),
    }
    case = with_values(read_case(CASES / f"{joint.case}.yaml"), values)
    verified = verify(problem_of(case), bounds_of(case).only_design(), screen=True)
    frame = verified.work.frame
    take_smallest_joints(frame)
    bracket = frame.brackets[frame.seats[frame.groups[_place(frame, joint.group)].seat].bracket]
    bracket.thickness, bracket.lip = float(joint.thickness), float(joint.lip)
    for slot in frame.slots:
        slot.stay_thickness, slot.stay_bolts = joint.column_stay if slot.name == "column" else (1.5, 1)
    part_webs(frame)
    return verified


def _place(frame: Frame, group: str) -> int:
    return [one.name for one in frame.groups].index(group)


def _reaches_one(utilisation: Callable[[float], float], most: float) -> float:
    low, high = 0.0, most
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if utilisation(middle) <= 1 else (low, middle)
    return low


def _system(frame: Frame) -> brackets.System:
    place = _place(frame, BRACE)
    return brackets.system_of(frame, place, brackets.envelope_at(frame, frame.groups[place].seat)[0])


def critical_force(frame: Frame) -> float:
    return _system(frame).N_cr


def resistances(frame: Frame, group: str) -> dict[str, float]:
    """The compression in a brace, or the moment at another group, at which each check reaches 1.

    The brace's own weight is left out, as it is in the shell model.
    """
    place = _place(frame, group)
    none = brackets.Envelope(0.0, 0.0, 0.0, 0.0, 0.0, float(frame.groups[place].seat))
    leg, webs = brackets.leg_of(frame, place, none), bare_webs_of(frame, place)
    if group != BRACE:
        return {
            "net section": _reaches_one(lambda M: brackets.plate_section(leg, none._replace(M=M)), 1e10),
            "bracket buckling": _reaches_one(
                lambda M: brackets.plate_buckling(leg, none._replace(M=M)), 1e10
            ),
            "webs": webs.bending,
        }
    system = _system(frame)._replace(sag=0.0)
    return {
        "system": system.N_b_Rd,
        "plate bending": _reaches_one(
            lambda N: brackets.gusset_bending(system, none._replace(push=N)), system.N_b_Rd
        ),
        "bracket buckling": _reaches_one(lambda N: brackets.plate_buckling(leg, none._replace(push=N)), 1e8),
        "webs": webs.compression,
    }
