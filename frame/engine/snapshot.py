"""From a verified design to its result, which owes nothing more to the solvers."""

from collections.abc import Iterator, Sequence
from types import MappingProxyType

import numpy as np

from coldframe.frame.checks.deflections import LIMIT
from coldframe.frame.checks.dimensions import headroom
from coldframe.frame.checks.registry import REGISTRY
from coldframe.frame.checks.stability import STABILITY
from coldframe.frame.engine import details, findings
from coldframe.frame.engine.analysis import analyse
from coldframe.frame.engine.load_table import factors_of
from coldframe.frame.engine.neighbours import sway_between_frames, with_its_frames
from coldframe.frame.engine.verification import Verified, restraints
from coldframe.frame.forms.form import PITCH, SPACING
from coldframe.frame.model import topology as t
from coldframe.frame.model.loading import combine
from coldframe.frame.model.mesh import position_of
from coldframe.frame.model.response import empty_response, peak_moment, reaction
from coldframe.frame.parts.frame_pieces import frame_pieces
from coldframe.frame.parts.frames import connector_count, is_stayed
from coldframe.frame.results import frame as result
from coldframe.frame.results.pieces import Piece
from coldframe.frame.solvers import opensees, opensees_frame
from coldframe.loads.combinations import load_cases
from coldframe.loads.models import EurocodeLoads
from coldframe.sections.en1993.pairs import connector_spacing
from coldframe.sections.formulas.records import Floats


def frame_result(verified: Verified) -> result.FrameResult:
    problem, design, frame = verified.problem, verified.design, verified.work.frame
    layout, bays = design.layout, problem.bays(design.layout.bays)
    members = tuple(_member(verified, index) for index in range(len(frame.members)))
    boltings, actions = tuple(details.boltings(frame, members)), _actions(verified)
    combinations = list(_combinations(verified, list(actions.wind_cases)))
    bases = tuple(details.bases(frame))
    pieces = list(frame_pieces(problem.rules, problem.steel, members, boltings, bases, bays))
    checks, lines = [with_its_frames(verified, c) for c in findings.frame_checks(verified, combinations)], []
    for slot in sorted((slot for slot in frame.slots if slot.part != t.NONE), key=lambda slot: slot.part):
        part, width = problem.parts[slot.part], float(verified.table.widths[slot.width])
        sizing = verified.table.sizings[frame.candidate.entry][slot.part]
        channel = sizing.sections[sizing.chosen[slot.width, slot.rung]]
        lines.append(result.Lines(part.name, channel, slot.name, slot.copies * slot.lines, width))
        checks += part.check(channel, layout.pitch_deg, layout.spacing, width)
        pieces += [p for one in members if one.slot == slot.name for p in part.pieces(channel, one, bays)]
    requirements = tuple(findings.requirements(verified))
    checks += [findings.unmet(one) for one in requirements if one.needed > one.provided]
    sections = MappingProxyType(dict(zip(problem.form.sections, design.members, strict=True)))
    return result.FrameResult(
        *(design, MappingProxyType(dict(_variables(verified))), sections, bays, problem.rules, problem.steel),
        objective=verified.objective,
        passes=verified.passes,
        members=members,
        boltings=boltings,
        bases=bases,
        lines=tuple(lines),
        pieces=tuple(_marked(pieces)),
        checks=tuple(checks),
        requirements=requirements,
        deflections=tuple(_deflections(verified)),
        alpha_cr=next(findings.made(verified, STABILITY))[3].alpha_cr,
        headroom=headroom(frame)[0],
        lean=frame.lean,
        fittings=frame.fittings,
        loads=tuple(_loads(frame, members)),
        combinations=tuple(combinations),
        load_cases=tuple(_load_cases(verified, combinations, list(actions.wind_cases))),
        actions=actions,
        opensees=_opensees_model(frame),
        between_frames=sway_between_frames(verified),
    )


def _variables(verified: Verified) -> Iterator[tuple[str, float]]:
    """One that was given keeps every digit. One that follows from the rest is rounded as if searched."""
    form, layout = verified.problem.form, verified.design.layout
    completed = form.layout._make(form.completed(np.array([layout], dtype=float))[0].tolist())
    for name, variable in {"pitch_deg": PITCH, "spacing": SPACING, **form.variables}.items():
        value = getattr(layout, name) or round(getattr(completed, name), variable.decimals)
        yield variable.key, float(value if variable.scale == 1 else round(value / variable.scale, 9))


def _actions(verified: Verified) -> result.Actions:
    loads, frame, layout = verified.problem.loads, verified.work.frame, verified.design.layout
    site, pressures = (layout.pitch_deg, int(layout.bays)), verified.table.loading.wind[frame.candidate.entry]
    winds = MappingProxyType(dict(zip(loads.wind_names(*site), map(tuple, pressures.tolist()), strict=False)))
    national = loads.national.to_dict() if isinstance(loads, EurocodeLoads) else {}
    numbers = MappingProxyType({key: value for key, value in national.items() if isinstance(value, float)})
    roof = loads.roof_loads(*site)
    sizes = float(roof.imposed[0, 0]), float(roof.snow[0, 0]), roof.peak_pressure
    return result.Actions(*sizes, tuple(loads.surfaces), winds, frame.site.edge, numbers, tuple(loads.notes))


def _frozen(values: Floats | list[float]) -> Floats:
    """A copy, held in bytes so that it can never be made writeable."""
    return np.frombuffer(np.asarray(values).tobytes()).reshape(np.shape(values))


def _member(verified: Verified, index: int) -> result.Member:
    work, frame = verified.work, verified.work.frame
    member, rules = frame.members[index], frame.rules
    slot, start, end = frame.slots[member.slot], frame.nodes[member.start], frame.nodes[member.end]
    elements, lead = frame.elements[member.first_element :][: slot.elements], frame.members[slot.first_member]
    ultimate, places = (
        range(frame.count.patterns, frame.first_service),
        restraints(frame, member.slot, verified.design.details),
    )
    stations = work.response.stations[ultimate.start : frame.last_row, member.first : member.last + 1]
    peak = max(peak_moment(frame, work.response.stations[row], index)[0] for row in ultimate)
    if slot.role == t.STRUT and verified.problem.basis.whole_building:  # it sags under its own weight
        sag = elements[0].weight * abs(elements[0].cos) * slot.length**2 / 8
        peak = sag * work.response.loads[ultimate, t.OWN_WEIGHT].max()
    seated = frame.elements[lead.first_element :][: slot.elements]
    low, high = (
        details.short_of_node(frame, seated[0].start_seat),
        details.short_of_node(frame, seated[-1].end_seat),
    )
    sprung = any(one.element == member.first_element and one.other == t.NONE for one in frame.springs)
    role, channel = ("column", "rafter", "strut")[slot.role], verified.design.members[slot.choice]
    return result.Member(
        *(slot.name, member.side, role, channel, (start.x, start.y), (end.x, end.y), slot.length),
        hand=member.hand,
        support="sprung" if sprung else "pinned" if start.supported else "none",
        nodes=(*(element.offset for element in elements), slot.length),
        cut=(low, max(low, slot.length - high)),
        restraints=() if slot.part == t.NONE else tuple(places),
        stays=tuple(at for at, place in places.items() if is_stayed(frame, work.stayed, member.slot, *place)),
        connectors=connector_count(rules, slot.length) if rules.connector_spacing else 0,
        connector_spacing=connector_spacing(rules.connector_spacing, slot.length),
        gap=slot.gap,
        stay=details.stay(frame, slot),
        cleat=details.cleat(frame, slot),
        stations=_frozen([position_of(e, at) for e in elements for at in range(e.first, e.last + 1)]),
        forces=_frozen(stations[..., : t.MOVE_X]),
        moves=_frozen(stations[..., t.MOVE_X :]),
        peak_moment=float(peak),
        utilisation=_frozen(work.along[lead.first : lead.last + 1]),
        stiffness=MappingProxyType({"uls": elements[0].EI, "sls": float(slot.service_EI)}),
    )


def _marked(pieces: Sequence[Piece]) -> Iterator[Piece]:
    """Like pieces share a mark: their part's first two letters, and a number."""
    marks: dict[str, dict[object, int]] = {}
    for piece in pieces:
        letters = piece.part[:2].upper()
        known, like = marks.setdefault(letters, {}), (piece.part, piece.section, round(piece.mass, 6))
        yield piece._replace(mark=f"{letters}{known.setdefault(like, len(known) + 1)}")


def _deflections(verified: Verified) -> Iterator[result.Deflection]:
    frame = verified.work.frame
    for number, entry in enumerate(REGISTRY):
        for _, _, at, demand in findings.made(verified, number) if entry.scope is LIMIT else ():
            limit, row = frame.limits[at.place], at.row - frame.count.patterns
            measure, slot = ("sway", "drop", "sag")[limit.measure], frame.slots[limit.slot].name
            yield result.Deflection(entry.kind.name, measure, slot, demand.elastic, demand.slip, row)


def _loads(frame: t.Frame, members: Sequence[result.Member]) -> Iterator[result.Load]:
    for index, pattern in enumerate(frame.patterns[: frame.count.action_patterns]):
        ends: dict[int, list[float]] = {}
        for e in frame.elements:
            stretches = (e.down, 0, e.length), (e.near, 0, e.change), (e.far, e.change, e.length)
            for taken, low, high in stretches:
                if taken == index and low < high:
                    ends.setdefault(e.member, []).extend((e.offset + low, e.offset + high))
        loaded = tuple((members[member], min(at), max(at)) for member, at in ends.items())
        action = ("own weight", "roof", "wall", "wind", "lean")[pattern.action]
        yield result.Load(pattern.name, action, loaded)


def _combinations(verified: Verified, winds: list[str]) -> Iterator[result.LoadRow]:
    frame, response = verified.work.frame, verified.work.response
    for row in range(frame.count.patterns, frame.last_row):
        factors = verified.table.combinations[response.combination[row]]
        loads = tuple(response.loads[row, : frame.count.action_patterns].tolist())
        yield result.LoadRow(factors.name(winds), factors, loads, bool(response.solved[row]))


def _load_cases(verified: Verified, rows: list[result.LoadRow], winds: list[str]) -> Iterator[result.LoadRow]:
    """Each action of these combinations alone, with its first-order reactions, acting on the frame."""
    frame, first = verified.work.frame, verified.work.frame.count.patterns
    cases = load_cases([row.factors for row in rows], winds, verified.problem.basis.whole_building)
    response = empty_response(frame, len(cases), frame.count.stations)
    for loads, factors in zip(response.loads[first:], cases.values(), strict=True):
        combine(frame, factors_of(factors), verified.table.loading.wind[frame.candidate.entry], loads)
    analyse(verified.work._replace(response=response), first, first + len(cases), False)
    bases = {index: one.side for index, one in enumerate(frame.members) if frame.nodes[one.start].supported}
    for row, (name, factors) in enumerate(cases.items(), first):
        intensities = tuple(response.loads[row, : frame.count.action_patterns].tolist())
        reactions = tuple((side, *reaction(frame, response.stations[row], at)) for at, side in bases.items())
        yield result.LoadRow(name, factors, intensities, True, reactions)


def _opensees_model(frame: t.Frame) -> result.OpenSeesModel:
    patterns = range(frame.count.action_patterns)
    structure, chains = opensees_frame.build(frame, patterns)
    members = [chains[one.first_element :][: frame.slots[one.slot].elements] for one in frame.members]
    return result.OpenSeesModel(
        tuple(tuple(opensees.model_commands(opensees.Structure(), order)) for order in (True, False)),
        tuple(tuple(opensees.analysis_commands(order)) for order in (True, False)),
        tuple(structure.commands),
        tuple(tuple(structure.patterns.get(pattern, ())) for pattern in patterns),
        tuple(tuple(dict.fromkeys(node for chain in own for node in chain.nodes)) for own in members),
        tuple(tuple(tag for chain in own for tag in chain.elements) for own in members),
    )
