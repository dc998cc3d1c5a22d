"""A basis is one value that says which model and checks apply."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from coldframe.frame.checks.workspace import Work
from coldframe.frame.engine.eurocode import assess_building
from coldframe.frame.engine.paper import assess_paper


@dataclass(frozen=True, eq=False)
class Basis:
    name: str
    assess: Callable[[Work], float]
    whole_building: bool  # with bays, joints, stays, purlins and rails
    least_critical_factor: float
    prefixes: Mapping[str, str] = field(default_factory=dict)  # before the name of a check


PHAN2020 = Basis(
    "phan2020",
    assess_paper,
    whole_building=False,
    least_critical_factor=1.0,
    prefixes={
        "tension": "g1",
        "compression": "g2",
        "buckling in compression": "g3",
        "compression with bending": "g4",
        "lateral-torsional buckling": "g5",
        "buckling under compression with bending": "g6",
        "eaves sway": "g7",
        "apex deflection": "g8",
    },
)

EUROCODE = Basis("eurocode", assess_building, whole_building=True, least_critical_factor=3.0)

BASES = {basis.name: basis for basis in (EUROCODE, PHAN2020)}
