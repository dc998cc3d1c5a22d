"""What a search did on its way to a frame."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from types import MappingProxyType

# A variable's values in the program's units, each with the best objective found there, if any.
Curve = tuple[tuple[float, float | None], ...]


@dataclass(frozen=True)
class SearchRecord:
    runs: tuple[float | None, ...] = ()  # each RC-GA run's best objective
    histories: tuple[tuple[float | None, ...], ...] = ()  # and by generation
    gains: tuple[tuple[int, float], ...] = ()  # candidates scored, and the new best
    candidates: int = 0
    rejected: int = 0  # finalists that failed their verification
    interrupted: bool = False
    on_bounds: Mapping[str, str] = field(default_factory=dict)  # which end, by the case's key
    sensitivity: Mapping[str, Curve] = field(default_factory=dict)  # to `spacing` and `pitch_deg`

    def __post_init__(self) -> None:
        """It keeps copies that cannot be changed."""
        curves = {name: tuple(curve) for name, curve in self.sensitivity.items()}
        for name in ("runs", "histories", "gains"):
            object.__setattr__(self, name, tuple(getattr(self, name)))
        object.__setattr__(self, "on_bounds", MappingProxyType(dict(self.on_bounds)))
        object.__setattr__(self, "sensitivity", MappingProxyType(curves))
