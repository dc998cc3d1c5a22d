"""What the solvers and the checks assume of a form. One that breaks any of it is refused."""

from collections.abc import Iterator
from dataclasses import fields
from math import hypot

from coldframe.frame.errors import FormError
from coldframe.frame.model import topology as t
from coldframe.frame.model.joints import copy_of
from coldframe.frame.model.mesh import slot_of
from coldframe.frame.model.topology import NONE, Element, Frame
from coldframe.sections.formulas.records import dtype_of

Rule = tuple[bool, str]  # whether it holds, and the fault if it does not


def _require(rules: Iterator[Rule]) -> None:
    for holds, fault in rules:
        if not holds:
            raise FormError(fault)


def require_sound(frame: Frame, whole_building: bool) -> None:
    _require(_members(frame))
    _require(_springs(frame, whole_building))
    if whole_building:
        _require(_ends(frame))
        _require(_seats(frame))


def require_room(frame: Frame) -> None:
    for table in fields(frame):
        if isinstance(rows := getattr(frame, table.name), list):
            if len(rows) > (most := dtype_of(Frame)[table.name].shape[0]):
                raise FormError(f"{len(rows)} {table.name} are more than the {most} that a kernel holds")
            setattr(frame.count, table.name, len(rows))


def require_true_to_nodes(frame: Frame) -> None:
    """Of a frame that is laid out, which gave each member the line of its slot's first."""
    for e in frame.elements:
        start, end, slot = frame.nodes[e.start], frame.nodes[e.end], slot_of(frame, e)
        if not hypot(end.x - start.x - e.length * e.cos, end.y - start.y - e.length * e.sin) < 1e-3:
            raise FormError(f"{slot.name}: its members must be straight, and alike or mirror images")
        if slot.role == t.RAFTER and frame.members[e.member].hand * e.cos <= 0:
            raise FormError(f"{slot.name}: its hand must put the outer flange on top")
        if slot.role != t.RAFTER and e.sin < -1e-9:
            raise FormError(f"{slot.name}: it must start at its foot")


def _node(element: Element, at_end: bool) -> int:
    return element.end if at_end else element.start


def _members(frame: Frame) -> Iterator[Rule]:
    names = [slot.name for slot in frame.slots]
    for slot in frame.slots:
        yield slot.copies > 0 and names.count(slot.name) == 1, f"{slot.name}: needs members and its own name"
    beams = {node for e in frame.elements if not e.strut for node in (e.start, e.end)}
    yield len(beams) == len(frame.nodes), "every node must lie on a column or a rafter"
    for e in frame.elements:
        slot, first = slot_of(frame, e), e.start == frame.members[e.member].start
        held = frame.nodes[e.start].supported, frame.nodes[e.end].supported
        cause = "every column starts on a support, and nothing else may touch one"
        yield held == (first and slot.role == t.COLUMN, False), f"{slot.name}: {cause}"
    feet = [member.start for member in frame.members if frame.nodes[member.start].supported]
    yield len(feet) == len(set(feet)) > 0, "a frame needs supports, each under one column"
    yield any(limit.measure == t.SWAY for limit in frame.limits), "a frame needs a limit on its sway"
    watched = sum(slot_of(frame, frame.elements[watch.element]).copies for watch in frame.watches)
    yield watched <= t.MOST_EFFECTS, f"a kernel has room to watch {t.MOST_EFFECTS} effects"


def _springs(frame: Frame, whole_building: bool) -> Iterator[Rule]:
    for spring in frame.springs:
        ends = [(spring.element, spring.at_end), (spring.other, spring.other_at_end)]
        for index, at_end in ends[: 1 + (spring.other != NONE)]:
            element = frame.elements[index]
            member, slot = frame.members[element.member], slot_of(frame, element)
            node = _node(element, at_end)
            yield node in (member.start, member.end), f"{slot.name}: a spring may join only its ends"
            if spring.other == NONE:
                cause = "a spring to the ground needs a support and a finite stiffness"
                yield frame.nodes[node].supported and spring.flexibility > 0, f"{slot.name}: {cause}"
            lead = frame.elements[copy_of(frame, index, slot.first_member - element.member)]
            seat = lead.end_seat if at_end else lead.start_seat
            bolted = seat != NONE and frame.seats[seat].moment
            yield bolted or not whole_building, f"{slot.name}: the bolts at a spring must carry moment"


def _ends(frame: Frame) -> Iterator[Rule]:
    on_columns = {n for e in frame.elements if slot_of(frame, e).role == t.COLUMN for n in (e.start, e.end)}
    for member in frame.members:
        slot = frame.slots[member.slot]
        lead = frame.elements[frame.members[slot.first_member].first_element :][: slot.elements]
        seated = all(NONE not in (e.start_seat, e.end_seat) for e in lead)
        yield seated, f"{slot.name}: it needs bolts at each of its nodes"
        first, last = frame.seats[lead[0].start_seat], frame.seats[lead[-1].end_seat]
        if slot.role == t.STRUT:
            alike = first.group == last.group and first.gusset == last.gusset == member.slot
            cause = "its ends must share one group, on its own gusset, and each butt on a member"
            yield alike and first.cut == last.cut == t.BUTT, f"{slot.name}: {cause}"
        elif slot.role == t.RAFTER:  # its buckling length in the plane rests on this
            apex = (
                last.cut == t.MITRE
                and sum(m.end == member.end for m in frame.members if m.slot == member.slot) == 2
            )
            cause = "it must start on a column, and end on a column or at its mirror image"
            yield member.start in on_columns and (apex or member.end in on_columns), f"{slot.name}: {cause}"


def _seats(frame: Frame) -> Iterator[Rule]:
    for seat in frame.seats:
        slot, group, own = frame.slots[seat.slot], frame.groups[seat.group], frame.elements[seat.element]
        first = frame.seats[group.seat]
        shared = first is seat or (own.strut and first.slot == seat.slot)
        yield shared, f"{group.name}: only a strut's two ends may share a bolt group"
        if seat.through:
            passed = seat.partner != NONE and frame.elements[seat.partner].strut and not seat.moment
            yield passed, f"{group.name}: bolts at an inner node must meet a strut, and carry no moment"
        if seat.through or seat.cut == t.BUTT:
            other = frame.elements[seat.partner]
            members, at_end = slot_of(frame, other), other.end == _node(own, seat.at_end)
            aligned = other.member + slot.copies <= members.first_member + members.copies and all(
                _node(frame.elements[copy_of(frame, seat.element, copy)], seat.at_end)
                == _node(frame.elements[copy_of(frame, seat.partner, copy)], at_end)
                for copy in range(slot.copies)
            )
            yield aligned, f"{group.name}: each {slot.name} must meet the next {members.name} in turn"
    for e in frame.elements:  # or a strut's force would reach a member through bolts that nothing checks
        for node in (e.start, e.end) if e.strut else ():
            taken = sum(
                _node(frame.elements[copy_of(frame, seat.element, copy)], seat.at_end) == node
                and frame.elements[copy_of(frame, seat.partner, copy)] is e
                for seat in frame.seats
                for copy in range(frame.slots[seat.slot].copies if seat.through else 0)
            )
            ends = any(node in (m.start, m.end) for m in frame.members if frame.slots[m.slot].role != t.STRUT)
            yield taken == 1 or ends, f"{slot_of(frame, e).name}: the member that it meets needs bolts for it"
