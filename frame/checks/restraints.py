"""Stays and cleats: their strength and stiffness, what they ask of the purlin or rail, and their sizes."""

from math import inf
from typing import NamedTuple

from coldframe.frame.checks.bolts import one_bolt
from coldframe.frame.checks.ledger import Location
from coldframe.frame.checks.registry import Scope, slots
from coldframe.frame.checks.workspace import Work
from coldframe.frame.model import fittings
from coldframe.frame.model.fittings import CLEAT_THICKNESSES, STAY_BOLTS, STAY_THICKNESSES, line_of
from coldframe.frame.model.joints import bolt_stiffness, station_of
from coldframe.frame.model.mesh import element_of, slot_of
from coldframe.frame.model.topology import AXIAL, MOMENT, NONE, RUNGS, Frame
from coldframe.sections.en1993 import pairs
from coldframe.sections.en1993.buckling import CURVE_C, reduction_factor
from coldframe.sections.en1993.joints import plates
from coldframe.sections.en1993.joints import restraints as rule
from coldframe.sections.en1993.local_buckling import outstand_reduction, plate_critical_stress
from coldframe.sections.formulas.formula import formula, jitable

# Two spans of purlin hold an inner frame. An end frame has one, and a little over half the load.
SHARE_OF_A_SPAN = 0.55
STIFFER = "spacing", "purlin", "bolt", "section", "dimensions"


class Flange(NamedTuple):
    """The greatest forces on a member in any combination. A flange's is N/2 + M/h."""

    N_f: float
    N_span: float  # the share of it that one span of purlin holds
    spacing: float  # the least between the flange's restraints
    restraints: float  # between the member's ends
    N_strut: float  # the same share of the compression in a strut that ends on it
    L_strut: float
    P_strut: float  # the part of N_strut that is square to the member


class Need(NamedTuple):
    force: float
    stiffness: float


class Stay(NamedTuple):
    need: Need
    strength: float
    stiffness: float


class Cleat(NamedTuple):
    need: Need
    stiffness: float
    bolts: float  # the utilisations of its parts
    metal: float


@formula("u", "Winter (1960)")
def stiffness_ratio(k_Ed: float, k_Rd: float) -> float:
    """The stiffness that is needed over that which is given."""
    return k_Ed / k_Rd


@jitable
def _need(frame: Frame, place: int, flange: Flange, least: float) -> Need:
    rules, section = frame.rules, frame.slots[place].section
    N_Rk, M_Rk = section.Aeff * rules.f_y, section.Weff * rules.f_y  # of one channel
    L_1 = rule.unit_length(rules.E, section.Iz, section.Iw, N_Rk, M_Rk)
    N_f_Rd = min(N_Rk, 2 * M_Rk / (section.depth - section.thickness)) / rules.gamma_M1
    L_b = rule.braced_length(flange.N_f, N_f_Rd, L_1, flange.spacing)
    force = rule.restraint_force(least, flange.N_span, flange.restraints, L_b, rules.slip, flange.N_strut)
    k = rule.needed_stiffness(
        flange.N_span, flange.restraints, L_b, flange.N_strut, flange.L_strut, flange.P_strut, section.depth
    )
    return Need(force, k)


@jitable
def _one_bolt(frame: Frame, sheet: float, plate: float, packer: float) -> float:
    """In single shear, between a member's or a purlin's sheet and a fitting's plate."""
    return one_bolt(frame, min(sheet, plate), min(frame.rules.f_u, frame.rules.plate_f_u), packer)


@jitable
def _cleat_stiffness(frame: Frame, place: int) -> float:
    slot = frame.slots[place]
    line, shape = line_of(frame, slot), fittings.cleat_shape(frame, slot)
    return rule.cleat_stiffness(
        bolt_stiffness(frame.rules.bolt_diameter, line.thickness, slot.cleat), shape.rise, shape.pitch
    )


@jitable
def stay_stiffness(frame: Frame, place: int) -> float:
    rules, slot = frame.rules, frame.slots[place]
    line, t, d = line_of(frame, slot), slot.stay_thickness, rules.bolt_diameter
    k_1, k_2 = bolt_stiffness(d, t, slot.section.core_thickness), bolt_stiffness(d, t, line.thickness)
    EA, z = rules.E * fittings.stay_area(frame, slot), fittings.stay_reach(frame, slot)
    n, k_cleat = float(slot.stay_bolts), _cleat_stiffness(frame, place)
    return rule.stay_stiffness(EA, z, n, k_1, k_2, k_cleat, line.EI, frame.candidate.spacing)


@jitable
def stay_of(frame: Frame, place: int, flange: Flange) -> Stay:
    rules, slot = frame.rules, frame.slots[place]
    b, t, f_y = fittings.stay_leg(rules), slot.stay_thickness, rules.plate_f_y
    rho = outstand_reduction((f_y / plate_critical_stress(0.43, b, t, rules.E, 0.3)) ** 0.5)
    chi = reduction_factor(
        f_y, rule.leg_critical_stress(rules.E, b, fittings.stay_reach(frame, slot)), CURVE_C
    )
    bolt = _one_bolt(frame, min(slot.section.core_thickness, line_of(frame, slot).thickness), t, 0.0)
    strength = rule.stay_resistance(
        chi, rho, fittings.stay_area(frame, slot), f_y / rules.gamma_M1, float(slot.stay_bolts), bolt
    )
    return Stay(_need(frame, place, flange, rule.LOCAL_SHARE), strength, stay_stiffness(frame, place))


@jitable
def cleat_of(frame: Frame, place: int, flange: Flange) -> Cleat:
    """It takes the purlin's reaction and all of its twist, the load along the slope, and a stay's forces."""
    rules, slot, need = frame.rules, frame.slots[place], _need(frame, place, flange, rule.LOCAL_SHARE)
    line, shape, t, F = line_of(frame, slot), fittings.cleat_shape(frame, slot), slot.cleat, need.force
    R, H, f_yd = line.reaction + F, line.along, rules.plate_f_y / rules.gamma_M1
    in_purlin = rule.pair_force(R, F, rule.cleat_moment(R, shape.offset, F, shape.rise), shape.pitch)
    in_member = rule.pair_force(
        H, R, rule.cleat_moment(line.reaction, line.eccentricity, H, shape.rise + shape.depth), shape.spread
    )
    pull = rule.pair_force(0.0, H, line.reaction * line.eccentricity, shape.pitch)
    used = max(
        pairs.force_ratio(in_purlin, _one_bolt(frame, line.thickness, t, 0.0)),
        pairs.force_ratio(
            in_member, _one_bolt(frame, slot.section.core_thickness, t, max(slot.gap / 2 - t, 0.0))
        ),
        pairs.force_ratio(
            pull,
            rule.pull_through_resistance(2 * rules.bolt_diameter, line.thickness, rules.f_u, rules.gamma_M2),
        ),
    )
    chi = reduction_factor(rules.plate_f_y, plates.strip_critical_stress(rules.E, t, shape.depth), CURVE_C)
    M = rule.cleat_moment(line.reaction, line.eccentricity, H, shape.rise)
    tongue = rule.cleat_tongue(
        R, M, F, fittings.CLEARANCE + slot.section.thickness, shape.width, t, chi, f_yd
    )
    metal = max(tongue, rule.cleat_fold(pull, shape.offset, line.depth / 2, t, f_yd))
    return Cleat(need, _cleat_stiffness(frame, place), used, metal)


class Carrier(NamedTuple):
    need: Need
    own: float  # the purlin's utilisation under its own loads
    reach: float
    kern: float
    M_Rd: float


@jitable
def carrier_of(frame: Frame, place: int, flange: Flange) -> Carrier:
    line, reach = line_of(frame, frame.slots[place]), fittings.stay_reach(frame, frame.slots[place])
    return Carrier(
        _need(frame, place, flange, rule.BRACING_SHARE), line.utilisation, reach, line.kern, line.M_Rd
    )


GREATEST = "the greatest forces of any combination"
STAY, CLEAT, CARRIER = (Scope(slots, Flange, of, GREATEST) for of in (stay_of, cleat_of, carrier_of))
on_stay, on_cleat, on_carrier = STAY.run, CLEAT.run, CARRIER.run


@STAY.check("strength of a stay", "EN 1993-1-1 6.3.5.2", STIFFER)
def stay_strength(capacity: Stay, _: Flange) -> float:
    return pairs.force_ratio(capacity.need.force, capacity.strength)


@STAY.check("stiffness of a stay", "Winter (1960)", STIFFER)
def stiff_stay(capacity: Stay, _: Flange) -> float:
    return stiffness_ratio(capacity.need.stiffness, capacity.stiffness)


@CARRIER.check("its purlin or rail under a stay's force", "EN 1993-1-3 10.1.4.1", ("purlin", *STIFFER))
def carrier_bending(capacity: Carrier, _: Flange) -> float:
    return rule.line_with_stay(
        capacity.own, capacity.need.force, capacity.reach, capacity.kern, capacity.M_Rd
    )


@CLEAT.check("bolts of a cleat", "EN 1993-1-3 8.3", STIFFER)
def cleat_bolts(capacity: Cleat, _: Flange) -> float:
    return capacity.bolts


@CLEAT.check("plate of a cleat", "EN 1993-1-1 6.2.1", STIFFER)
def cleat_plate(capacity: Cleat, _: Flange) -> float:
    return capacity.metal


@CLEAT.check("stiffness of a cleat", "Winter (1960)", STIFFER)
def stiff_cleat(capacity: Cleat, _: Flange) -> float:
    return stiffness_ratio(capacity.need.stiffness, capacity.stiffness)


@jitable
def _restraints(work: Work, place: int, stays_only: bool) -> tuple[float, float]:
    """The least spacing of a member's stays, or of its lines, and how many are between its ends."""
    slot, shortest, lengths = work.frame.slots[place], inf, 0
    for number in range(slot.elements):
        element, start = element_of(work.frame, slot.first_member, number), 0
        for end in range(1, element.spaces + 1):
            if end == element.spaces or not stays_only or work.stayed[element.first + end * element.steps]:
                shortest, lengths = (
                    min(shortest, (end - start) * element.length / element.spaces),
                    lengths + 1,
                )
                start = end
    return shortest, max(lengths - 1.0, 1.0)


@jitable
def _flanges(work: Work, place: int) -> tuple[Flange, Flange, Location]:
    """The inner flange, for the stays; the worse of the two, for the cleats; and the first one's row."""
    frame, slot, wind = work.frame, work.frame.slots[place], work.loading.wind[work.frame.candidate.entry]
    inverse, at = (
        1 / (slot.section.depth - slot.section.thickness),
        Location(place, frame.count.patterns, NONE, -1.0),
    )
    inner = inner_span = either = either_span = strut = across = 0.0
    shortest = inf
    for row in range(frame.count.patterns, frame.first_service):
        case, stations = (
            work.loading.combinations[work.response.combination[row]].wind_case,
            work.response.stations[row],
        )
        share = 1.0 if case >= 0 and wind[case, -1] < 1 else SHARE_OF_A_SPAN
        hogging = bending = 0.0
        for station in range(
            frame.members[slot.first_member].first,
            frame.members[slot.first_member + slot.copies - 1].last + 1,
        ):
            push, couple = -stations[station, AXIAL] / 2, stations[station, MOMENT] * inverse
            hogging, bending = max(hogging, push - couple), max(bending, push + abs(couple))
        if share * hogging > inner_span:
            inner_span, at = share * hogging, Location(place, row, NONE, -1.0)
        inner, either, either_span = (
            max(inner, hogging),
            max(either, bending),
            max(either_span, share * bending),
        )
        for index in range(frame.count.seats):
            seat = frame.seats[index]
            for copy in range(slot.copies if seat.slot == place and seat.through else 0):
                push = -share * stations[station_of(frame, seat, copy, True), AXIAL]
                strut, across = max(strut, push), max(across, push * seat.sin)
                shortest = min(shortest, slot_of(frame, frame.elements[seat.partner]).length)
    (stays, stayed), (space, lines) = _restraints(work, place, True), _restraints(work, place, False)
    return (
        Flange(inner, inner_span, stays, stayed, strut, shortest, across),
        Flange(either, either_span, space, lines, strut, shortest, across),
        at,
    )


@jitable
def _size(work: Work, place: int, inner: Flange, either: Flange, at: Location) -> bool:
    """Take the least cleat and stay that pass with this purlin or rail. False if none does."""
    frame, ledger, slot, used = work.frame, work.ledger, work.frame.slots[place], 0.0
    for thickness in CLEAT_THICKNESSES:
        slot.cleat = thickness
        used = on_cleat(ledger, cleat_of(frame, place, either), either, at, False)
        if used <= 1:
            break
    for size in range(len(STAY_THICKNESSES)):
        slot.stay_thickness, slot.stay_bolts = STAY_THICKNESSES[size], STAY_BOLTS[size]
        if on_stay(ledger, stay_of(frame, place, inner), inner, at, False) <= 1:
            return used <= 1
    return False


@jitable
def start_lines(work: Work) -> None:
    """Pass over any purlin or rail that even the stays' least force overloads, which spares an analysis."""
    for place in range(work.frame.count.slots):
        slot = work.frame.slots[place]
        if slot.part != NONE:
            found, _, at = _flanges(work, place)
            least = Flange(found.N_f, found.N_span, inf, 1.0, found.N_strut, found.L_strut, found.P_strut)
            while (
                slot.rung < RUNGS - 1
                and on_carrier(work.ledger, carrier_of(work.frame, place, least), least, at, False) > 1
            ):
                slot.rung += 1


@jitable
def check_restraints(work: Work, resize: bool) -> bool:
    """Check them; or size them, with a stronger purlin or rail if need be, and say if one was taken."""
    frame, ledger, changed = work.frame, work.ledger, False
    for place in range(frame.count.slots):
        slot = frame.slots[place]
        if slot.part == NONE:
            continue
        inner, either, at = _flanges(work, place)
        mass = line_of(frame, slot).mass
        while resize:
            last = slot.rung == RUNGS - 1
            carries = on_carrier(ledger, carrier_of(frame, place, inner), inner, at, False) <= 1
            if (carries or last) and (_size(work, place, inner, either, at) or last):
                break
            slot.rung += 1
        changed = changed or line_of(frame, slot).mass != mass
        if not resize:
            on_stay(ledger, stay_of(frame, place, inner), inner, at, True)
            on_carrier(ledger, carrier_of(frame, place, inner), inner, at, True)
            on_cleat(ledger, cleat_of(frame, place, either), either, at, True)
    return changed
