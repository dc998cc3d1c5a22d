"""The mass of the frames' own steel, and the objective that the search minimises."""

from coldframe.frame.model import fittings
from coldframe.frame.model.joints import CONNECTOR_BOLTS, is_base
from coldframe.frame.model.mesh import element_of, space_count
from coldframe.frame.model.rules import CHANNELS, DesignParameters
from coldframe.frame.model.topology import NONE, Frame, Seat, Slot
from coldframe.sections.en1993.pairs import connector_spacing
from coldframe.sections.formulas.formula import jitable
from coldframe.sections.formulas.records import Flags
from coldframe.sections.steel import DENSITY

BOLT_MASS = 6.5e-5  # kg over d³, with nut and washers: 0.11 kg for M12
ANCHOR_MASS = 1.3e-4  # likewise, for one 15 diameters long
STAY_LEGS = 2
TONGUE_BOLTS, FACE_BOLTS = (
    2,
    2,
)  # through a pair of cleats and the webs; and through each cleat and its purlin


@jitable
def members_mass(frame: Frame) -> float:
    mass = 0.0
    for index in range(frame.count.slots):
        mass += frame.slots[index].mass
    return mass


@jitable
def bolt_mass(rules: DesignParameters) -> float:
    return BOLT_MASS * rules.bolt_diameter**3


@jitable
def packer_mass(rules: DesignParameters, thickness: float) -> float:
    """Of the packing on one bolt, which is three holes square."""
    return (3 * rules.hole_diameter) ** 2 * thickness * DENSITY


@jitable
def stay_mass(frame: Frame, slot: Slot) -> float:
    """Of one leg."""
    return fittings.stay_area(frame, slot) * fittings.stay_length(frame, slot) * DENSITY


@jitable
def cleat_mass(frame: Frame, slot: Slot) -> float:
    return fittings.cleat_shape(frame, slot).area * slot.cleat * DENSITY


@jitable
def leg_mass(frame: Frame, seat: Seat) -> float:
    """Of a bracket's leg."""
    bracket, (low, high) = frame.brackets[seat.bracket], fittings.leg_reach(frame, seat)
    width = fittings.leg_depth(frame, seat) + 2 * bracket.lip
    return width * (high - low) * bracket.thickness * DENSITY


@jitable
def base_masses(frame: Frame, seat: Seat) -> tuple[float, float]:
    """Of the base plate, and of its anchors."""
    bracket, foot = frame.brackets[seat.bracket], fittings.foot_of(frame, seat)
    return foot.width * foot.length * bracket.foot * DENSITY, foot.anchors * ANCHOR_MASS * bracket.anchor**3


@jitable
def is_stayed(frame: Frame, stayed: Flags, place: int, number: int, restraint: int) -> bool:
    """At a restraint of an element. There is a stay at every node of the frame; a support holds itself."""
    element = element_of(frame, frame.slots[place].first_member, number)
    if restraint == 0:
        return number == 0 and not frame.nodes[element.start].supported
    return restraint == element.spaces or bool(stayed[element.first + restraint * element.steps])


@jitable
def connector_count(rules: DesignParameters, length: float) -> int:
    """With one at each end, where the joints' own bolts could slip."""
    return space_count(length, connector_spacing(rules.connector_spacing, length)) + 1


@jitable
def fittings_mass(frame: Frame, stayed: Flags, as_load: bool) -> tuple[float, float]:
    """All of one frame's steel but its members, and how many bolts it has.

    As a load it leaves out the bases, which stand on the ground.
    """
    rules, mass, bolts, anchors = frame.rules, 0.0, 0, 0.0
    for index in range(frame.count.seats):
        seat = frame.seats[index]
        slot, count = frame.slots[seat.slot], frame.groups[seat.group].rows * frame.groups[seat.group].columns
        own = leg_mass(frame, seat) + count * packer_mass(
            rules, slot.gap - frame.brackets[seat.bracket].thickness
        )
        if is_base(frame, seat):
            if as_load:
                continue
            plate, held = base_masses(frame, seat)
            own, anchors = own + plate + held, anchors + slot.copies * fittings.foot_of(frame, seat).anchors
        mass, bolts = mass + slot.copies * own, bolts + slot.copies * count
    for place in range(frame.count.slots):
        slot, stays = frame.slots[place], 0
        count = CONNECTOR_BOLTS * connector_count(rules, slot.length)
        own = count * packer_mass(rules, slot.gap)
        if slot.part != NONE:
            for number in range(slot.elements):
                for restraint in range(element_of(frame, slot.first_member, number).spaces + 1):
                    stays += is_stayed(frame, stayed, place, number, restraint)
            legs = STAY_LEGS * stays
            cleats = CHANNELS * cleat_mass(frame, slot) + TONGUE_BOLTS * packer_mass(
                rules, slot.gap - 2 * slot.cleat
            )
            own += legs * stay_mass(frame, slot) + slot.lines * cleats
            count += legs * 2 * slot.stay_bolts + slot.lines * (TONGUE_BOLTS + 2 * FACE_BOLTS)
        mass, bolts = mass + slot.copies * own, bolts + slot.copies * count
    return mass + bolts * bolt_mass(rules), bolts + anchors


@jitable
def building_cost(frame: Frame, stayed: Flags) -> float:
    """For each m² of floor: the mass of all the steel, or its cost if the rules hold rates."""
    rules, (mass, bolts), lines = frame.rules, fittings_mass(frame, stayed, False), 0.0
    for place in range(frame.count.slots):
        slot = frame.slots[place]
        if slot.part != NONE:
            lines += slot.copies * slot.lines * float(fittings.line_of(frame, slot).mass)
    one = rules.frame_rate * members_mass(frame) + rules.fittings_rate * mass
    one += rules.rate_per_bolt * bolts + rules.rate_per_frame
    total = (frame.candidate.bays + 1) * one + rules.secondary_rate * rules.length * lines
    return float(total / (rules.span * rules.length) * 1e6)
