"""The ledger as named checks. Each is made again from its demand, to collect the formulas behind it."""

from collections.abc import Iterator
from typing import Any

from coldframe.frame.checks.ledger import Location
from coldframe.frame.checks.registry import REGISTRY
from coldframe.frame.engine.verification import Verified
from coldframe.frame.model.topology import COLUMN, NONE, Frame
from coldframe.frame.results.checks import Check, Requirement
from coldframe.frame.results.frame import LoadRow
from coldframe.sections.formulas.formula import Call, recording


def made(verified: Verified, kind: int) -> Iterator[tuple[str, float, Location, Any]]:
    """For each place where a kind of check was made: its name, utilisation, location and demand."""
    ledger, (_, places, scope, _) = verified.work.ledger, REGISTRY[kind]
    for place, name in enumerate(places(verified.work.frame)):
        if (utilisation := float(ledger.utilisation[place, kind])) >= 0:
            _, row, member, position = ledger.location[place, kind].tolist()
            values = ledger.demand[place, kind].tolist()
            demand = scope.demand._make(values[: len(scope.demand._fields)]) if scope else tuple(values)
            yield name, utilisation, Location(place, int(row), int(member), position), demand


def _feeding(calls: list[Call], result: float) -> tuple[Call, ...]:
    """Of the formulas evaluated, those that the result came from, each once.

    Many results are 0 or 1, so those are followed by their identity and the rest by their value.
    """

    def mark(value: float) -> object:
        return (id(value),) if value in (0, 1) else value

    wanted, kept = {mark(result)}, []
    for call in reversed(calls):
        if mark(call.result) in wanted and call not in kept:
            wanted.update(map(mark, call.arguments))
            kept.append(call)
    order = {call: place for place, call in reversed(list(enumerate(calls)))}
    return tuple(sorted(kept, key=order.__getitem__))


def _where(frame: Frame, at: Location, demand: Any) -> str:
    if at.member == NONE:
        return ""
    member = frame.members[at.member]
    origin = "above the base" if frame.slots[member.slot].role == COLUMN else "from the eaves"
    along = f", {'the length that starts ' * hasattr(demand, 'L_z')}{at.position / 1e3:.2f} m {origin}"
    return member.side + along * (at.position >= 0)


def requirements(verified: Verified) -> Iterator[Requirement]:
    for number, entry in enumerate(REGISTRY):
        if entry.kind.mode == "dimension":
            yield from (
                Requirement(entry.kind, name, *sizes[:2]) for name, *_, sizes in made(verified, number)
            )


def frame_checks(verified: Verified, combinations: list[LoadRow]) -> Iterator[Check]:
    frame, prefixes = verified.work.frame, verified.problem.basis.prefixes
    for number, (kind, _, scope, function) in enumerate(REGISTRY):
        if kind.mode in ("dimension", "steering") or not verified.counts(number):
            continue
        kind = kind._replace(name=f"{prefixes.get(kind.name, '')} {kind.name}".strip())
        for name, utilisation, at, demand in made(verified, number):
            with recording() as calls:
                again = (
                    function(scope.capacity(frame, at.place, demand), demand) if scope and function else 0.0
                )
            row, where = (
                at.row - frame.count.patterns,
                scope.where if scope and scope.where else _where(frame, at, demand),
            )
            yield Check(
                kind, name, combinations[row].name, utilisation, where, _feeding(calls, again), row, demand
            )


def unmet(requirement: Requirement) -> Check:
    kind, member, needed, provided = requirement
    return Check(
        kind, member, "any", needed / max(provided, 1e-3), f"needs {needed:.4g} mm, has {provided:.4g} mm"
    )
