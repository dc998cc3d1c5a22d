"""Registering a check. One function then serves the search, the verdict and the printed working.

A check is `f(capacity, demand) -> utilisation`, and returns NOT_MADE where it does not apply. Its scope says
where it is made, such as at every cross-section, and what the capacity and the demand are there.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from coldframe.frame.checks.ledger import MOST_DEMANDS, MOST_KINDS, NOT_MADE, Ledger, Location, record
from coldframe.frame.model.topology import SAG, Frame
from coldframe.frame.results.checks import MORE_ROOM, Kind, Remedy
from coldframe.sections.formulas.compiler import is_compiled
from coldframe.sections.formulas.formula import compiled_as, inlined, jitable

F = TypeVar("F", bound=Callable[..., float])
Places = Callable[[Frame], list[str]]  # the names of what a kind of check is kept for
# Makes a scope's checks and returns the worst. Unless the last argument is true, it is only a trial.
Run = Callable[[Ledger, Any, Any, Location, bool], float]


def slots(frame: Frame) -> list[str]:
    return [slot.name for slot in frame.slots]


def groups(frame: Frame) -> list[str]:
    return [f"joint: {group.name}" for group in frame.groups]


def limits(frame: Frame) -> list[str]:
    return [frame.slots[limit.slot].name if limit.measure == SAG else "frame" for limit in frame.limits]


def whole_frame(frame: Frame) -> list[str]:
    return ["frame"]


class Registered(NamedTuple):
    kind: Kind
    places: Places
    scope: "Scope | None" = None
    function: Callable[..., float] | None = None


REGISTRY: list[Registered] = []  # a kind's number in the ledger is its place here


def _register(entry: Registered) -> int:
    if len(REGISTRY) == MOST_KINDS:
        raise ValueError(f"the ledger has room for {MOST_KINDS} kinds of check")
    REGISTRY.append(entry)
    return len(REGISTRY) - 1


def condition(
    name: str, clause: str, places: Places, remedy: Remedy = MORE_ROOM, mode: str = "dimension"
) -> int:
    """Register what `require` records, and return its number."""
    return _register(Registered(Kind(name, clause, mode, remedy), places))


def number_of(function: Callable[..., float]) -> int:
    return [entry.function for entry in REGISTRY].index(function)


@inlined
def _no_checks(ledger: Ledger, capacity: Any, demand: Any, at: Location, keep: bool) -> float:
    return NOT_MADE


def _followed_by(earlier: Run, function: Callable[..., float], kind: int) -> Run:
    """A kernel cannot loop over functions, so they are chained as they are registered."""

    @inlined
    def run(ledger: Ledger, capacity: Any, demand: Any, at: Location, keep: bool) -> float:
        worst, utilisation = earlier(ledger, capacity, demand, at, keep), function(capacity, demand)
        if keep:
            record(ledger, kind, utilisation, at, demand, True)
        return max(worst, utilisation)

    return run


class Scope:
    """A kind of place where checks are made. An assessment calls its `run` at each such place."""

    def __init__(
        self, places: Places, demand: Any, capacity: Callable[[Frame, int, Any], Any], where: str = ""
    ) -> None:
        """`demand` is a named tuple of floats. `capacity` takes the frame, the place and a demand."""
        assert len(demand._fields) <= MOST_DEMANDS
        self.places, self.demand, self.capacity, self.where = places, demand, capacity, where
        self._chain: Run = _no_checks
        self.run: Run = lambda *arguments: self._chain(*arguments)

    def check(
        self, name: str, clause: str, remedy: Remedy, mode: str = "resistance", actions: str = ""
    ) -> Callable[[F], F]:
        """Register a check, to be made wherever this scope's are. See `Kind` for the arguments."""

        def register(function: F) -> F:
            if is_compiled(self.run):  # a kernel would lack the check, and be cached as if it had it
                raise RuntimeError(f"{name}: a check must be registered before anything is compiled")
            kind = Kind(name, clause, mode, remedy, actions)
            number = _register(Registered(kind, self.places, self, jitable(function)))
            self._chain = _followed_by(self._chain, function, number)
            compiled_as(self.run)(self._chain)
            return function

        return register
