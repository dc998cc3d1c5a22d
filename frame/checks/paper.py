"""Members on the `phan2020` basis: checks g1 to g6 of Phan et al. (2020), Eq. 19."""

from typing import NamedTuple

from coldframe.frame.checks.ledger import Location
from coldframe.frame.checks.members import Forces, at_strut_section
from coldframe.frame.checks.registry import Scope, number_of, slots
from coldframe.frame.checks.workspace import BUCKLING, SECTION, Work
from coldframe.frame.model.response import peak_moment
from coldframe.frame.model.topology import AXIAL, MOMENT, STRUT, Frame
from coldframe.frame.results.checks import STRONGER
from coldframe.sections.en1993 import pairs as rule
from coldframe.sections.en1993.buckling import lateral_torsional_reduction
from coldframe.sections.en1993.pairs import AS_ONE
from coldframe.sections.formulas.formula import jitable


class Capacity(NamedTuple):
    N_c_Rd: float
    M_c_Rd: float
    N_b_Rd: float
    M_Rk: float
    M_cr: float
    gamma_M1: float


@jitable
def capacity_of(frame: Frame, place: int) -> Capacity:
    """A strut is held at its ends alone, and other members at the restraint spacing."""
    rules, slot = frame.rules, frame.slots[place]
    held, section = slot.length if slot.role == STRUT else rules.restraint_spacing, slot.section
    own = rule.section_resistances(rules, section)
    N_b_Rd, M_cr = (
        rule.strut_resistance(rules, section, slot.length, held, AS_ONE),
        rule.pair_critical_moment(rules, section, held, AS_ONE),
    )
    return Capacity(
        own.compression,
        own.bending,
        N_b_Rd,
        rule.yield_moment(2 * section.Weff, rules.f_y),
        M_cr,
        rules.gamma_M1,
    )


@jitable
def _beam_resistance(capacity: Capacity, M_Ed: float) -> float:
    """Mb,Rd depends on the moment, since a lightly loaded beam is exempt."""
    chi = lateral_torsional_reduction(capacity.M_Rk, capacity.M_cr, M_Ed)
    return rule.lateral_torsional_resistance(chi, capacity.M_Rk, capacity.gamma_M1)


PAPER_STRUT, PAPER_MEMBER = (
    Scope(slots, Forces, lambda frame, place, _: capacity_of(frame, place)) for _ in range(2)
)
on_strut, on_member = PAPER_STRUT.run, PAPER_MEMBER.run


@PAPER_STRUT.check("buckling in compression", "EN 1993-1-3 6.2.2 and 6.2.3", STRONGER, "buckling", "N")
def g3(capacity: Capacity, demand: Forces) -> float:
    return rule.force_ratio(max(-demand.N, 0.0), capacity.N_b_Rd)


@PAPER_MEMBER.check("compression with bending", "EN 1993-1-3 6.1.9", STRONGER, actions="NM")
def g4(capacity: Capacity, demand: Forces) -> float:
    return rule.axial_with_bending(abs(demand.N), capacity.N_c_Rd, demand.M, capacity.M_c_Rd)


@PAPER_MEMBER.check("lateral-torsional buckling", "EN 1993-1-3 6.2.4", STRONGER, "buckling", "M")
def g5(capacity: Capacity, demand: Forces) -> float:
    return rule.moment_ratio(demand.M, _beam_resistance(capacity, demand.M))


@PAPER_MEMBER.check(
    "buckling under compression with bending", "EN 1993-1-3 6.2.5", STRONGER, "buckling", "NM"
)
def g6(capacity: Capacity, demand: Forces) -> float:
    return rule.buckling_interaction(
        abs(demand.N), capacity.N_b_Rd, demand.M, _beam_resistance(capacity, demand.M)
    )


G6 = number_of(g6)


@jitable
def check_members(work: Work, place: int, first: int, last: int) -> None:
    """A column or a rafter takes its peak compression with its peak moment, in each combination."""
    frame, ledger, along, slot = work.frame, work.ledger, work.along, work.frame.slots[place]
    capacity, lead = capacity_of(frame, place), frame.members[slot.first_member]
    section = rule.section_resistances(frame.rules, slot.section)
    for row in range(first, last):
        at = work.response.stations[row]
        for index in range(slot.first_member, slot.first_member + slot.copies):
            member = frame.members[index]
            if slot.role == STRUT:
                forces, location = (
                    Forces(at[member.first, AXIAL], 0.0, 0.0),
                    Location(place, row, index, -1.0),
                )
                at_strut_section(ledger, section, forces, location, True)
                on_strut(ledger, capacity, forces, location, True)
                continue
            N, (M, position) = 0.0, peak_moment(frame, at, index)
            for station in range(member.first, member.last + 1):
                N = min(N, at[station, AXIAL])
            on_member(ledger, capacity, Forces(N, 0.0, M), Location(place, row, index, position), True)
            for station in range(lead.first, lead.last + 1):
                here = Forces(N, 0.0, abs(at[station - lead.first + member.first, MOMENT]))
                along[station, SECTION] = max(along[station, SECTION], g4(capacity, here))
                along[station, BUCKLING] = ledger.utilisation[place, G6]
