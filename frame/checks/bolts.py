"""What a bolt group can carry: in its bolts, in the webs between them, and at its holes."""

from typing import NamedTuple

from coldframe.frame.model.joints import END_DISTANCE, least_spacing, mean_square, polar_sum, tearing_lengths
from coldframe.frame.model.topology import Frame
from coldframe.sections.en1993.joints import bolts as rule
from coldframe.sections.en1993.local_buckling import (
    internal_buckling_factor,
    internal_reduction,
    plate_critical_stress,
)
from coldframe.sections.en1993.pairs import Resistances, section_resistances
from coldframe.sections.formulas.formula import jitable


class Bolts(NamedTuple):
    number: float
    x: float  # of a corner bolt from the centre, along the member
    z: float  # and across it
    sum_r2: float
    bearing: float
    shear: float
    tearing: float
    at_end: bool


class Holes(NamedTuple):
    tension: float
    compression: float
    bending: float


class Webs(NamedTuple):
    section: Resistances
    length: float
    columns: float


@jitable
def one_bolt(frame: Frame, t: float, f_u: float, packer: float) -> float:
    """In single shear, through a sheet t thick and another no thinner, 1.5 holes from their edges."""
    rules, d, d_0 = frame.rules, frame.rules.bolt_diameter, frame.rules.hole_diameter
    f_u = min(f_u, rules.bolt_strength, rule.STRONGEST_SHEET)
    bearing = rule.bearing_resistance(f_u, d, d_0, t, 1.5 * d_0, 3 * d_0, rules.gamma_M2)
    shear = rule.bolt_shear_resistance(
        rules.bolt_shear_factor, rules.bolt_strength, rules.bolt_stress_area, rules.gamma_M2
    )
    return rule.single_shear(bearing, rule.through_packers(shear, d, packer))


@jitable
def bolts_of(frame: Frame, place: int) -> Bolts:
    rules, group = frame.rules, frame.groups[place]
    seat, d_0, gamma_M2 = frame.seats[group.seat], rules.hole_diameter, rules.gamma_M2
    t, f_u = (
        frame.slots[seat.slot].section.core_thickness,
        min(rules.f_u, rule.STRONGEST_SHEET, rules.bolt_strength),
    )
    pitch, e_1 = max(least_spacing(group), d_0), END_DISTANCE * d_0  # a closer pitch fails its own check
    across, along = tearing_lengths(group, d_0)
    bearing = rule.bearing_resistance(f_u, rules.bolt_diameter, d_0, t, e_1, pitch, gamma_M2)
    shear = rule.bolt_shear_resistance(
        rules.bolt_shear_factor, rules.bolt_strength, rules.bolt_stress_area, gamma_M2
    )
    packer = (frame.slots[seat.slot].gap - frame.brackets[seat.bracket].thickness) / 2
    shear = rule.through_packers(shear, rules.bolt_diameter, packer)
    tearing = rule.block_tearing_resistance(
        2 * t * across, 2 * t * along, rules.f_u, rules.f_y, rules.gamma_M0, gamma_M2
    )
    count, sum_r2 = float(group.rows * group.columns), polar_sum(group)
    return Bolts(count, group.length / 2, group.gauge / 2, sum_r2, bearing, shear, tearing, not seat.through)


@jitable
def webs_of(frame: Frame, place: int) -> Webs:
    group = frame.groups[place]
    section = section_resistances(frame.rules, frame.slots[frame.seats[group.seat].slot].section)
    return Webs(section, group.length, float(group.columns))


@jitable
def holes_of(frame: Frame, place: int) -> Holes:
    """At a member's end the force enters through the webs, so the flanges are not counted there."""
    rules, group, whole = frame.rules, frame.groups[place], webs_of(frame, place).section
    seat, d_0, f_u = frame.seats[group.seat], rules.hole_diameter, min(rules.f_u, rule.STRONGEST_SHEET)
    section = frame.slots[seat.slot].section
    holes = group.rows * d_0 * section.core_thickness
    A_net = 2 * max(
        (section.area if seat.through else section.web_flat * section.core_thickness) - holes, 1.0
    )
    strip = max(min(section.web_flat - group.gauge, group.gauge / (group.rows - 1)), d_0)
    net = rule.net_section_resistance(A_net, f_u, 1 / group.columns, d_0, strip, rules.gamma_M2)
    I_holes = min(2 * holes * mean_square(group.rows, group.gauge), 1.8 * section.Ieff)
    bending = rule.net_bending_resistance(whole.bending, I_holes, 2 * section.Ieff)
    return Holes(min(net, whole.tension), min(net, whole.compression), bending)


class BareWebs(NamedTuple):
    """The two webs beside a bracket, before the flanges have taken up their share."""

    compression: float
    bending: float
    centred: bool


@jitable
def _effective_share(frame: Frame, h_p: float, t: float, psi: float) -> float:
    sigma_cr = plate_critical_stress(internal_buckling_factor(psi), h_p, t, frame.rules.E, 0.3)
    return internal_reduction((frame.rules.f_y / sigma_cr) ** 0.5, psi)


@jitable
def bare_webs_of(frame: Frame, place: int) -> BareWebs:
    """Any grooves are given no credit."""
    rules, seat = frame.rules, frame.seats[frame.groups[place].seat]
    section = frame.slots[seat.slot].section
    h_p, t, f_y = section.depth - section.thickness, section.core_thickness, rules.f_y
    N_Rd = rule.web_compression_resistance(_effective_share(frame, h_p, t, 1.0), h_p, t, f_y, rules.gamma_M0)
    if seat.moment:
        return BareWebs(N_Rd, rule.jointed_bending_resistance(webs_of(frame, place).section.bending), False)
    M_Rd = rule.web_bending_resistance(_effective_share(frame, h_p, t, -1.0), h_p, t, f_y, rules.gamma_M0)
    return BareWebs(N_Rd, M_Rd, seat.centred)
