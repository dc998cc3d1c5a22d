"""The plates of every joint, and a strut with its gussets as one system."""

from math import inf
from typing import NamedTuple

from coldframe.frame.checks.ledger import NOT_MADE, Location
from coldframe.frame.checks.members import connection_of
from coldframe.frame.checks.registry import Scope, groups
from coldframe.frame.checks.restraints import GREATEST, stay_stiffness
from coldframe.frame.checks.workspace import Work
from coldframe.frame.model import joints
from coldframe.frame.model.fittings import (
    PLATE_THICKNESSES,
    THICKEST_LIPPED,
    buried_length,
    free_length,
    lip_for,
)
from coldframe.frame.model.topology import BUTT, NONE, STRUT, Frame
from coldframe.frame.results.checks import STRONGER
from coldframe.sections.en1993 import pairs
from coldframe.sections.en1993.buckling import CURVE_B, CURVE_C, flexural_critical_force, reduction_factor
from coldframe.sections.en1993.joints import bolts, plates
from coldframe.sections.formulas.formula import formula, jitable

BETTER_PLATE = "plate grade", *STRONGER


class Envelope(NamedTuple):
    """The greatest forces that the bolt group at a seat passes to its bracket."""

    push: float
    pull: float
    V: float
    M: float
    bolt: float  # on one bolt
    seat: float


@jitable
def envelope_at(frame: Frame, seat: int) -> tuple[Envelope, Location]:
    place = frame.seats[seat].group
    group = frame.groups[place]
    return Envelope(group.push, group.pull, group.V, group.M, group.bolt, float(seat)), Location(
        place, group.row, NONE, -1.0
    )


class Leg(NamedTuple):
    """A bracket's leg along one member. One that stands round its node is buried, and has only its holes."""

    bearing: float
    tearing: float
    buried: bool
    b: float
    t: float
    A_lips: float
    A_net: float
    W_net: float
    f_net: float
    chi: float
    chi_lips: float
    f_yd: float
    length: float  # of a group that carries moment, or 0
    columns: float


@jitable
def leg_of(frame: Frame, place: int, forces: Envelope) -> Leg:
    """It buckles over twice its free edge, or over the length that is buried in the other member.

    A gusset's free length belongs to its strut's own check.
    """
    rules, group, seat = frame.rules, frame.groups[place], frame.seats[int(forces.seat)]
    bracket, slot, d_0 = frame.brackets[seat.bracket], frame.slots[seat.slot], rules.hole_diameter
    b, t, c, rows = slot.section.depth, bracket.thickness, bracket.lip, float(group.rows)
    f_y, f_u, e_1 = plates.plate_yield(rules.plate_f_y, t), rules.plate_f_u, joints.END_DISTANCE * d_0
    pitch, (across, along) = max(joints.least_spacing(group), d_0), joints.tearing_lengths(group, d_0)
    bearing = bolts.bearing_resistance(
        min(f_u, rules.bolt_strength), rules.bolt_diameter, d_0, t / 2, e_1, pitch, rules.gamma_M2
    )
    tearing = bolts.block_tearing_resistance(t * across, t * along, f_u, f_y, rules.gamma_M0, rules.gamma_M2)
    A_lips, chi_lips = plates.lips_area(c, t), 0.0
    W_net = plates.net_modulus(b, t, rows, d_0, joints.mean_square(group.rows, group.gauge), A_lips)
    L_cr = max(buried_length(frame, seat), e_1 if slot.role == STRUT else 2 * free_length(frame, seat, True))
    chi = reduction_factor(f_y, plates.strip_critical_stress(rules.E, t / 2 if c else t, L_cr), CURVE_C)
    if c:
        chi_lips = reduction_factor(f_y, plates.strip_critical_stress(rules.E, c, L_cr), CURVE_C)
    net = plates.net_area(b, t, rows, d_0), plates.net_strength(f_y, f_u, rules.gamma_M0, rules.gamma_M2)
    length, f_yd = group.length if seat.moment else 0.0, f_y / rules.gamma_M1
    return Leg(
        bearing,
        tearing,
        seat.centred,
        b,
        t,
        A_lips,
        net[0],
        W_net,
        net[1],
        chi,
        chi_lips,
        f_yd,
        length,
        float(group.columns),
    )


LEG = Scope(groups, Envelope, leg_of, GREATEST)
on_leg = LEG.run


@LEG.check("bolt bearing on the bracket", "EN 1993-1-8 Table 3.4", ("bolt", *BETTER_PLATE))
def plate_bearing(capacity: Leg, demand: Envelope) -> float:
    return pairs.force_ratio(demand.bolt, capacity.bearing)


@LEG.check("block tearing of the bracket", "EN 1993-1-8 3.10.2", BETTER_PLATE)
def plate_tearing(capacity: Leg, demand: Envelope) -> float:
    pull = (max(demand.push, demand.pull) ** 2 + demand.V**2) ** 0.5 if capacity.buried else demand.pull
    return pairs.force_ratio(pull, capacity.tearing)


@LEG.check("net section of the bracket", "EN 1993-1-1 6.2.1", BETTER_PLATE)
def plate_section(capacity: Leg, demand: Envelope) -> float:
    if capacity.buried:
        return NOT_MADE
    V = (
        bolts.group_shear(demand.V, demand.M, capacity.length, capacity.columns)
        if capacity.length
        else demand.V
    )
    N, leg = max(demand.push, demand.pull), capacity
    return plates.yield_criterion(N, V, demand.M, leg.A_net, leg.A_lips, leg.W_net, leg.f_net)


@LEG.check("buckling of the bracket", "EN 1993-1-1 6.3.1", BETTER_PLATE, "buckling")
def plate_buckling(leg: Leg, demand: Envelope) -> float:
    if leg.buried:
        return NOT_MADE
    return plates.edge_buckling(
        demand.push, demand.M, leg.b, leg.t, leg.chi, leg.A_lips, leg.chi_lips, leg.f_yd
    )


class System(NamedTuple):
    """A strut between its two gussets, buckling out of the frame's plane."""

    N_cr: float
    N_b_Rd: float
    M_b_Rd: float
    sag: float  # the moment from its own weight
    a: float
    b_eff: float
    t: float
    f_yd: float


@formula("k", "a stay, and the flange between it and the brace", "N/mm")
def holding_stiffness(k_stay: float, e: float, L: float, E: float, I_f: float) -> float:
    """The brace meets the flange e from the stay. Half the stiffness is left to the flange's own buckling."""
    return 0.5 / (1 / k_stay + e**2 * (e + L) / (3 * E * I_f))


@jitable
def system_of(frame: Frame, place: int, _: Envelope) -> System:
    """Both ends are taken to have the longer gusset and the softer hold."""
    rules, group = frame.rules, frame.groups[place]
    index, t = frame.seats[group.seat].slot, frame.brackets[frame.seats[group.seat].bracket].thickness
    slot, strut, a, hold = frame.slots[index], frame.elements[frame.seats[group.seat].element], 0.0, inf
    between = slot.length
    for number in range(frame.count.seats):
        seat = frame.seats[number]
        if seat.group == place and seat.cut == BUTT:
            host, buried = frame.members[frame.elements[seat.partner].member].slot, buried_length(frame, seat)
            flange = frame.slots[host].length, frame.slots[host].section.Iz
            hold = min(
                hold,
                holding_stiffness(
                    stay_stiffness(frame, host), buried * seat.cos, flange[0], rules.E, flange[1]
                ),
            )
            a, between = (
                max(a, free_length(frame, seat, False)),
                between - buried - free_length(frame, seat, False),
            )
    section, L_b, connection = slot.section, max(between, a), connection_of(frame, index)
    N_cr_b = flexural_critical_force(
        rules.E, pairs.lateral_stiffness(rules, section, connection, L_b)[0], L_b
    )
    b_eff, N_Rk = (
        plates.spread_width(group.gauge, group.length, section.depth),
        pairs.squash_load(2 * section.Aeff, rules.f_y),
    )
    N_cr = plates.stepped_critical_force(
        N_cr_b, plates.gusset_critical_force(rules.E, b_eff, t, a), a, L_b, hold
    )
    chi = reduction_factor(N_Rk, N_cr, CURVE_B)
    N_b_Rd, M_b_Rd = (
        pairs.buckling_resistance(1.0, chi, 1.0, 1.0, N_Rk, rules.gamma_M1),
        pairs.beam_resistance(rules, section, slot.length, connection),
    )
    sag, f_yd = (
        frame.weight_factor * strut.weight * abs(strut.cos) * slot.length**2 / 8,
        plates.plate_yield(rules.plate_f_y, t) / rules.gamma_M1,
    )
    return System(N_cr, N_b_Rd, M_b_Rd, sag, a, b_eff, t, f_yd)


SYSTEM = Scope(groups, Envelope, system_of, GREATEST)
on_system = SYSTEM.run


@SYSTEM.check("buckling of the brace with its brackets", "EN 1993-1-3 6.2.5", STRONGER, "buckling")
def system_buckling(capacity: System, demand: Envelope) -> float:
    return pairs.buckling_interaction(demand.push, capacity.N_b_Rd, capacity.sag, capacity.M_b_Rd)


@SYSTEM.check("buckling of the knee bracket", "EN 1993-1-1 5.3.2", BETTER_PLATE, "buckling")
def gusset_bending(capacity: System, demand: Envelope) -> float:
    if demand.push >= min(capacity.N_b_Rd, capacity.N_cr):  # the check above has failed already
        return NOT_MADE
    return plates.bowed_plate(
        demand.push, capacity.N_cr, capacity.a, capacity.b_eff, capacity.t, capacity.f_yd
    )


@jitable
def _check_bracket(work: Work, bracket: int, keep: bool, allowed: float) -> float:
    """It stops at the first utilisation that is not allowed."""
    frame, worst = work.frame, 0.0
    for index in range(frame.count.seats):
        seat = frame.seats[index]
        if seat.bracket == bracket and worst <= allowed:
            forces, at = envelope_at(frame, index)
            if frame.slots[seat.slot].role == STRUT and frame.groups[seat.group].seat == index:
                worst = max(
                    worst, on_system(work.ledger, system_of(frame, seat.group, forces), forces, at, keep)
                )
            worst = max(worst, on_leg(work.ledger, leg_of(frame, seat.group, forces), forces, at, keep))
    return worst


@jitable
def _thinnest(work: Work, index: int, lipped: bool, lighter_than: float, allowed: float) -> bool:
    """Take the thinnest plate of one kind that will do, if there is one with less steel in its section."""
    bracket, depth = work.frame.brackets[index], work.frame.brackets[index].depth
    for thickness in PLATE_THICKNESSES:
        bracket.thickness, bracket.lip = thickness, lip_for(work.frame.rules, thickness) if lipped else 0.0
        if thickness * (depth + 2 * bracket.lip) >= lighter_than or (lipped and thickness > THICKEST_LIPPED):
            return False
        if thickness >= bracket.least and _check_bracket(work, index, False, allowed) <= allowed:
            return True
    return False


@jitable
def check_brackets(work: Work, resize: bool) -> None:
    """After the bolt groups and the stays. Where no size passes, take one that does nearly as well as any."""
    for index in range(work.frame.count.brackets):
        bracket = work.frame.brackets[index]
        if not resize:
            _check_bracket(work, index, True, inf)
            continue
        if not _thinnest(work, index, False, inf, 1.0):
            _thinnest(work, index, False, inf, 1.1 * _check_bracket(work, index, False, inf))
        flat = bracket.thickness
        if bracket.may_have_lips and not _thinnest(work, index, True, flat * bracket.depth, 1.0):
            bracket.thickness, bracket.lip = flat, 0.0
