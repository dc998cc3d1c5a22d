"""What a form builds its topology with."""

from collections.abc import Sequence
from itertools import pairwise

from coldframe.frame.errors import FormError
from coldframe.frame.model import topology as t
from coldframe.frame.model.assumptions import require_room, require_sound
from coldframe.frame.model.freedoms import number_freedoms
from coldframe.frame.model.joints import copy_of
from coldframe.frame.model.mesh import slot_of
from coldframe.frame.model.rules import DesignParameters
from coldframe.frame.model.topology import NONE, Element, Frame, Pattern, PointLoad
from coldframe.sections.formulas.records import empty


class Builder:
    """Slots, bolt groups and surfaces go by name. Nodes are best added in order along the frame."""

    def __init__(
        self,
        rules: DesignParameters,
        sections: Sequence[str],
        parts: Sequence[str],
        slopes: Sequence[str],
        surfaces: Sequence[str],
    ) -> None:
        """With no parts, the frame is studied alone: it has no purlins, rails or bolts."""
        self.rules, self.whole_building = rules, bool(parts)
        self._sections, self._parts, self._slopes, self._surfaces = sections, parts, slopes, surfaces
        self._frame = Frame(rules, empty(t.Count), [], [], [], [], [], [], [], [], [], [], [], [])
        # A pattern is numbered when all are known. Until then: its action, source, slot and name.
        self._takers: dict[tuple[int, int, int, str], list[tuple[int, str]]] = {}

    def node(self, supported: bool = False) -> int:
        self._frame.nodes.append(t.Node(supported))
        return len(self._frame.nodes) - 1

    def slot(self, name: str, role: int, section: str, carries: str = "") -> None:
        """The members added after it belong to it."""
        if carries and self.whole_building and (role == t.STRUT or carries not in self._parts):
            raise FormError(f"{name}: it cannot carry a {carries}")
        part = self._parts.index(carries) if carries in self._parts else NONE
        choice, first = self._sections.index(section), len(self._frame.members)
        self._frame.slots.append(t.Slot(role, choice, part, first, name=name))

    def member(
        self,
        side: str,
        nodes: Sequence[int],
        hand: float,
        slope: str = "",
        wind: Sequence[str] = (),
        strip_at_end: bool = False,
    ) -> None:
        """A straight member, unbroken through its inner nodes. A column or a strut starts at its foot.

        `wind` names its surface, or the two that it has, from its start; the edge strip is the first of
        the two unless `strip_at_end`.
        """
        frame = self._frame
        index, slot, first = len(frame.slots) - 1, frame.slots[-1], len(frame.elements)
        if len(nodes) < 2 or (slot.copies and len(nodes) - 1 != slot.elements) or abs(hand) != 1:
            raise FormError(f"{slot.name}: its members need as many nodes as each other, and a hand of ±1")
        if slot.role == t.STRUT and (len(nodes) > 2 or wind):
            raise FormError(f"{slot.name}: a strut has two nodes, and takes no wind")
        if bool(slope) != (slot.role == t.RAFTER) or len(wind) > 1 + bool(slope):
            raise FormError(f"{slot.name}: a rafter needs a slope; nothing else has one, or two surfaces")
        slot.copies, slot.elements = slot.copies + 1, len(nodes) - 1
        frame.members.append(t.Member(index, nodes[0], nodes[-1], first, hand, side=side))
        for start, end in pairwise(nodes):
            strut = slot.role == t.STRUT
            frame.elements.append(
                Element(len(frame.members) - 1, start, end, strut, strip_at_end=strip_at_end)
            )
        if slope:
            self._load(t.ROOF, self._slopes.index(slope), f"down on the {slope}", "down")
        elif slot.part != NONE:
            self._load(t.WALL, index, f"down on each {slot.name}", "down")
        for surface, field in zip((*wind[:1], *wind[-1:]), ("near", "far"), strict=False):
            self._load(t.WIND, self._surfaces.index(surface), f"wind onto the {surface}", field)

    def bolts(
        self,
        group: str,
        slot: str,
        node: int,
        meets: str = "",
        *,
        centred: bool = False,
        moment: bool = False,
        softens: str = "",
        gusset: str = "",
    ) -> None:
        """A bolt group at a node of the slot's first member, and at the like node of each of its copies.

        At its end a member stops clear of the one that it `meets`, unless its bolts are `centred` on the
        node. `softens` names the strut whose force the group passes on, and `gusset` the strut whose
        plate it is bolted to.
        """
        frame, names = self._frame, [group.name for group in self._frame.groups]
        own = self._touching(slot, node)
        if not own or frame.elements[own[0]].member != frame.slots[self._slot(slot)].first_member:
            raise FormError(f"{group}: node {node} is not on the first {slot}")
        if meets and len(self._touching(meets, node)) <= (meets == slot):
            raise FormError(f"{group}: it meets no {meets} at node {node}")
        element, through = (
            own[0],
            len(own) > 1 and frame.elements[own[0]].member == frame.elements[own[1]].member,
        )
        partner = self._touching(meets, node)[meets == slot] if meets else NONE
        cut = t.SQUARE if centred or through or not meets else t.MITRE if meets == slot else t.BUTT
        for touching in own[: 1 + through]:
            at_end = frame.elements[touching].end == node
            setattr(frame.elements[touching], "end_seat" if at_end else "start_seat", len(frame.seats))
        if group not in names:
            frame.groups.append(t.Group(len(frame.seats), name=group))
        place = [*names, group].index(group), self._slot(slot), element, frame.elements[element].end == node
        struts = self._slot(softens), self._slot(gusset)
        frame.seats.append(t.Seat(*place, cut, partner, centred or through, through, moment, *struts))

    def spring(
        self, node: int, groups: Sequence[str] = (), ground: float = 0.0, between: Sequence[str] = ()
    ) -> None:
        """Join the rotations of the two members that end at a node, through these bolt groups or rigidly.

        With `ground`, the foundation's stiffness, it joins the one member there to the ground. Where more
        members meet, `between` names the slots of the two.
        """
        frame, names = self._frame, [group.name for group in self._frame.groups]
        named = {index for slot in between for index in self._touching(slot, node)}
        beams = [index for index in self._beams_at(node) if index in named or not between]
        if len(beams) != 2 - bool(ground) or len(groups) > 2:
            raise FormError(f"the spring at node {node} must join two members, or one to the ground")
        ends = [(index, frame.elements[index].end == node) for index in beams]
        first, second = (*ends, (NONE, False)) if ground else ends
        through = [*map(names.index, groups), NONE, NONE][:2]
        frame.springs.append(t.Spring(*first, *second, 1 / ground if ground else 0.0, through))

    def limit(self, measure: int, slot: str) -> None:
        self._frame.limits.append(t.Limit(measure, self._slot(slot)))

    def watch(
        self, ultimate: bool, slot: str, element: int, share: float, effect: int, axial: float = 0.0
    ) -> None:
        if not (0 <= element < self._frame.slots[self._slot(slot)].elements and 0 <= share <= 1):
            raise FormError(f"{slot}: a watch must lie on one of its elements")
        first = self._first_member(self._slot(slot)).first_element
        self._frame.watches.append(t.Watch(ultimate, first + element, share, effect, axial))

    def finish(self) -> Frame:
        frame, count = self._frame, self._frame.count
        require_sound(frame, self.whole_building)
        self._add_brackets()
        columns = [member for member in frame.members if frame.nodes[member.start].supported]
        frame.patterns.append(Pattern(t.OWN_WEIGHT, 0, 0, name="the members' own weight, a factor"))
        for (action, source, _, name), takers in sorted(self._takers.items()):
            for element, field in takers:
                setattr(frame.elements[element], field, len(frame.patterns))
            frame.patterns.append(Pattern(action, source, takers[0][0], name=f"{name}, N/mm of its length"))
        frame.point_loads += [PointLoad(len(frame.patterns), c.end, c.first_element, x=1.0) for c in columns]
        frame.patterns.append(
            Pattern(t.LEAN, 0, 0, name="the sway imperfection: N to the right at each eaves")
        )
        count.columns, count.action_patterns = len(columns), len(frame.patterns)
        for index, limit in enumerate(frame.limits):
            self._add_probe(index, limit)
        for index, strut in enumerate(frame.elements):
            if strut.strut:
                strut.foot, strut.head = (self._beams_at(end)[0] for end in (strut.start, strut.end))
                frame.point_loads += [PointLoad(t.OWN_WEIGHT, end, index) for end in (strut.start, strut.end)]
        require_room(frame)
        count.freedoms, count.band = number_freedoms(frame)
        return frame

    def _add_brackets(self) -> None:
        """Seats share a bracket if one butts on the other's member, or if both are on a strut's gussets.

        It is named after that strut, or after its first group up to any " in ".
        """
        frame = self._frame
        hosts = {}
        for index, seat in enumerate(frame.seats):
            if seat.cut == t.BUTT:
                own, other = frame.elements[seat.element], frame.elements[seat.partner]
                lead = frame.elements[
                    copy_of(frame, seat.partner, slot_of(frame, other).first_member - other.member)
                ]
                hosts[index] = (
                    lead.end_seat if other.end == (own.end if seat.at_end else own.start) else lead.start_seat
                )
                seat.host = frame.seats[hosts[index]].group
        names: list[str] = []
        for index, seat in enumerate(frame.seats):
            first = frame.seats[hosts.get(index, index)]
            strut = first.gusset if seat.gusset == NONE else seat.gusset
            name = (
                frame.groups[first.group].name.partition(" in ")[0]
                if strut == NONE
                else frame.slots[strut].name
            )
            if name not in names:
                names.append(name)
                frame.brackets.append(t.Bracket(True, name=name))
            seat.bracket = names.index(name)
            frame.brackets[seat.bracket].may_have_lips &= seat.cut != t.BUTT and not seat.centred

    def _add_probe(self, index: int, limit: t.Limit) -> None:
        """A force at the member's end or, for its sag, a line load that is held up at both ends."""
        frame, member = self._frame, self._first_member(limit.slot)
        limit.probe, first = len(frame.patterns), member.first_element
        frame.patterns.append(Pattern(t.PROBE, index, first))
        if limit.measure == t.SAG:
            for element in frame.elements[first : first + frame.slots[limit.slot].elements]:
                element.probe = limit.probe
            frame.point_loads += [PointLoad(limit.probe, end, first) for end in (member.start, member.end)]
        else:
            direction = (1.0, 0.0) if limit.measure == t.SWAY else (0.0, -1.0)
            frame.point_loads.append(PointLoad(limit.probe, member.end, first, *direction))

    def _load(self, action: int, source: int, name: str, field: str) -> None:
        elements = range(self._frame.members[-1].first_element, len(self._frame.elements))
        slot = self._frame.members[-1].slot if action == t.ROOF else NONE  # each has its pitch and purlins
        self._takers.setdefault((action, source, slot, name), []).extend((i, field) for i in elements)

    def _slot(self, name: str) -> int:
        return [slot.name for slot in self._frame.slots].index(name) if name else NONE

    def _first_member(self, slot: int) -> t.Member:
        return self._frame.members[self._frame.slots[slot].first_member]

    def _beams_at(self, node: int) -> list[int]:
        return [i for i, e in enumerate(self._frame.elements) if node in (e.start, e.end) and not e.strut]

    def _touching(self, slot: str, node: int) -> list[int]:
        """The slot's elements at a node."""
        members, index = self._frame.members, self._slot(slot)
        return [
            place
            for place, element in enumerate(self._frame.elements)
            if members[element.member].slot == index and node in (element.start, element.end)
        ]
