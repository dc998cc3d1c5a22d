"""Checks as a result lists them."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from coldframe.sections.formulas.formula import Call

# What is worth changing when a check fails, the likeliest first. Advice tries each before it gives it.
Remedy = tuple[str, ...]
STRONGER: Remedy = "section", "spacing", "dimensions", "restraints", "pitch"
LARGER_BOLTS: Remedy = "bolt", *STRONGER
MORE_ROOM: Remedy = "dimensions", "smaller bolt", "section", "thickness", "spacing"


class Kind(NamedTuple):
    name: str
    clause: str
    mode: str  # resistance, buckling, deflection, stability or dimension
    remedy: Remedy
    actions: str = ""  # which of its member's resistances it rests on: N in compression, M in bending


@dataclass(frozen=True)
class Check:
    """The worst case of one kind of check on one member, joint or part."""

    kind: Kind
    member: str
    combination: str
    utilisation: float
    where: str = ""
    calls: tuple[Call, ...] = ()  # the formulas that gave the utilisation, which the last one returns
    row: int | None = None  # its combination's place among the result's
    demand: Any = None  # the named forces, deflections or dimensions

    @property
    def name(self) -> str:
        return self.kind.name

    @property
    def clause(self) -> str:
        return self.kind.clause


class Requirement(NamedTuple):
    """A dimension that must be met, in mm."""

    kind: Kind
    member: str
    needed: float
    provided: float
