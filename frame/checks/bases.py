"""Base plates and their holding-down bolts. The concrete round the anchors is the foundation's."""

from typing import NamedTuple

from coldframe.frame.checks.brackets import BETTER_PLATE, Envelope, envelope_at
from coldframe.frame.checks.registry import Scope, groups
from coldframe.frame.checks.restraints import GREATEST
from coldframe.frame.checks.workspace import Work
from coldframe.frame.model.fittings import FOOT_THICKNESSES, foot_of
from coldframe.frame.model.joints import is_base
from coldframe.frame.model.topology import Frame
from coldframe.frame.results.checks import STRONGER
from coldframe.sections.en1993.joints import bases as rule
from coldframe.sections.en1993.joints.bases import ANCHOR_AREAS, ANCHOR_SIZES
from coldframe.sections.en1993.joints.plates import plate_yield
from coldframe.sections.en1993.pairs import force_ratio
from coldframe.sections.formulas.formula import jitable

STRONGEST_ANCHOR = 800.0  # MPa; Eq. 6.2 holds up to class 8.8


class Base(NamedTuple):
    """The forces on one anchor and on the concrete, and what they can take."""

    anchors: float
    T_Ed: float
    F_t_Ed: float  # with prying
    C_Ed: float
    F_t_Rd: float
    F_vb_Rd: float
    F_T_Rd: float
    F_C_Rd: float


@jitable
def base_of(frame: Frame, place: int, forces: Envelope) -> Base:
    """Under a moment the plate bears round the line of the other two anchors."""
    rules, seat = frame.rules, frame.seats[int(forces.seat)]
    bracket, foot, depth = (
        frame.brackets[seat.bracket],
        foot_of(frame, seat),
        frame.slots[seat.slot].section.depth,
    )
    area, f_ub = ANCHOR_AREAS[0], min(rules.bolt_strength, STRONGEST_ANCHOR)
    for size in range(len(ANCHOR_SIZES)):
        area = ANCHOR_AREAS[size] if ANCHOR_SIZES[size] <= bracket.anchor else area
    M, z, zones = (forces.M, foot.spacing, 2.0) if seat.moment else (0.0, depth, 1.0)
    T, f_y = rule.anchor_tension(forces.pull, M, foot.anchors, z), plate_yield(rules.plate_f_y, bracket.foot)
    loaded, overhang = depth - foot.spacing, (foot.length - depth) / 2
    return Base(
        foot.anchors,
        T,
        rule.pried_tension(T, foot.m, foot.e),
        rule.bearing_force(forces.push, M, zones, z),
        rule.anchor_tension_resistance(f_ub, area, rules.gamma_M2),
        rule.anchor_shear_resistance(f_ub, area, rules.gamma_M2),
        rule.plate_bending_resistance(
            foot.m, min(depth / zones, loaded + 2 * foot.m), bracket.foot, f_y, rules.gamma_M0
        ),
        rule.bearing_resistance(
            rule.BEARING_STRENGTH,
            bracket.foot,
            f_y,
            rules.gamma_M0,
            bracket.thickness,
            foot.width,
            loaded,
            overhang,
        ),
    )


ANCHORS, FOOT = (Scope(groups, Envelope, base_of, GREATEST) for _ in range(2))
on_anchors, on_foot = ANCHORS.run, FOOT.run


@ANCHORS.check("holding-down bolts", "EN 1993-1-8 6.2.2 and 6.2.6.12", ("bolt class", *STRONGER))
def anchors(base: Base, demand: Envelope) -> float:
    return rule.shear_with_tension(demand.V, base.anchors, base.F_vb_Rd, base.F_t_Ed, base.F_t_Rd)


@FOOT.check("bending of the base plate", "EN 1993-1-8 6.2.6.11", BETTER_PLATE)
def foot_bending(base: Base, _: Envelope) -> float:
    return force_ratio(base.T_Ed, base.F_T_Rd)


@FOOT.check("bearing under the base plate", "EN 1993-1-8 6.2.5", STRONGER)
def foot_bearing(base: Base, _: Envelope) -> float:
    return force_ratio(base.C_Ed, base.F_C_Rd)


@jitable
def check_bases(work: Work, resize: bool) -> None:
    """Check them; or take the least anchors that pass, and the thinnest plate that passes with those."""
    frame, ledger = work.frame, work.ledger
    for index in range(frame.count.seats):
        if not is_base(frame, frame.seats[index]):
            continue
        bracket, (forces, at), used = (
            frame.brackets[frame.seats[index].bracket],
            envelope_at(frame, index),
            0.0,
        )
        for size in range(len(ANCHOR_SIZES) if resize else 1):
            bracket.anchor = ANCHOR_SIZES[size] if resize else bracket.anchor
            held = on_anchors(ledger, base_of(frame, at.place, forces), forces, at, not resize)
            for step in range(len(FOOT_THICKNESSES) if resize else 1):
                bracket.foot = FOOT_THICKNESSES[step] if resize else bracket.foot
                used = on_foot(ledger, base_of(frame, at.place, forces), forces, at, not resize)
                if used <= 1 or (held > 1 and size < len(ANCHOR_SIZES) - 1):
                    break
            if max(held, used) <= 1:
                break
