"""The holes that stays, cleats and connectors make in a column or a rafter."""

from typing import NamedTuple

from coldframe.frame.checks.ledger import Location
from coldframe.frame.checks.members import Forces
from coldframe.frame.checks.registry import Scope, slots
from coldframe.frame.checks.workspace import Work
from coldframe.frame.model.mesh import element_of, position_of
from coldframe.frame.model.rules import CHANNELS
from coldframe.frame.model.topology import AXIAL, MOMENT, NONE, Frame
from coldframe.frame.results.checks import STRONGER
from coldframe.sections.en1993.joints.bolts import holed_flange
from coldframe.sections.en1993.joints.plates import net_strength
from coldframe.sections.formulas.formula import jitable


class Holed(NamedTuple):
    A: float
    W_el: float
    A_h: float  # one hole in each channel
    h_p: float
    f_net: float


@jitable
def holed_section(frame: Frame, place: int) -> Holed:
    rules, section = frame.rules, frame.slots[place].section
    holes, h_p = CHANNELS * rules.hole_diameter * section.core_thickness, section.depth - section.thickness
    f_net = net_strength(rules.f_y, rules.f_u, rules.gamma_M0, rules.gamma_M2)
    return Holed(CHANNELS * section.area, CHANNELS * section.Wel, holes, h_p, f_net)


HOLED = Scope(slots, Forces, lambda frame, place, _: holed_section(frame, place))
at_holed_section = HOLED.run


@HOLED.check("net section at a stay or cleat", "EN 1993-1-1 6.2.5(4)", ("smaller bolt", *STRONGER))
def holed_section_yields(pair: Holed, demand: Forces) -> float:
    """A bolt fills its hole in a compressed flange."""
    return holed_flange(max(demand.N, 0.0), abs(demand.M), pair.A, pair.W_el, pair.A_h, pair.h_p, pair.f_net)


@jitable
def check_holes(work: Work, place: int) -> None:
    """At each purlin or rail."""
    frame, slot, pair = work.frame, work.frame.slots[place], holed_section(work.frame, place)
    for member in range(slot.first_member, slot.first_member + (0 if slot.part == NONE else slot.copies)):
        for number in range(slot.elements):
            element = element_of(frame, member, number)
            for row in range(frame.count.patterns, frame.first_service):
                for station in range(element.first, element.last + 1, element.steps):
                    at = work.response.stations[row, station]
                    location = Location(place, row, member, position_of(element, station))
                    at_holed_section(work.ledger, pair, Forces(at[AXIAL], 0.0, at[MOMENT]), location, True)
