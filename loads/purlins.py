"""The combinations that can govern a purlin or a side rail, taken from the frame's own."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from coldframe.loads.cladding import Array, CladdingLoads
from coldframe.loads.combinations import Combination
from coldframe.loads.models import EurocodeLoads


class Loading(NamedTuple):
    """One combination's factors. Loads count as positive the way that it bends the member."""

    name: str
    limit_state: str
    outward: bool  # suction, which compresses the free flange
    permanent: float = 0.0
    services: float = 0.0
    imposed: float = 0.0
    snow: float = 0.0
    pressure: float = 0.0
    suction: float = 0.0
    point: float = 0.0

    @property
    def factors(self) -> tuple[float, ...]:
        """On the rows of `pressures`."""
        return (self.permanent, self.services, self.imposed, self.snow, self.pressure, self.suction)


def pressures(member: str, cladding: CladdingLoads) -> Array:
    """A row for each action and a column for each width. Wind that would relieve is left out."""
    roof = member == "purlin"
    rows = np.empty((6, len(cladding.roof_suction)))
    rows[:4] = [[cladding.permanent], [cladding.services], [cladding.imposed], [cladding.snow]]
    rows[4] = np.maximum(cladding.roof_pressure if roof else cladding.wall_pressure, 0.0)
    rows[5] = np.maximum(-(cladding.roof_suction if roof else cladding.wall_suction), 0.0)
    return rows


def loadings(member: str, loads: EurocodeLoads) -> list[Loading]:
    found = []
    # A purlin lies on one slope, so what the other slope carries is nothing to it.
    whole_roof = [c._replace(snow_case=0) for c in loads.combinations(1) if not c.imposed_case]
    for state in ("uls", "sls"):
        combinations = [c for c in whole_roof if c.limit_state == state]
        if member == "rail":  # gravity acts in the wall's plane
            W = max(c.wind for c in combinations)
            name = f"{state.upper()} W" if W == 1 else f"{state.upper()} {W:.3g} W"
            found.append(Loading(f"{name} (pressure)", state, False, pressure=W))
            found.append(Loading(f"{name} (suction)", state, True, suction=W))
        else:
            found += _on_roof(combinations)
    return found


def _on_roof(combinations: list[Combination]) -> Iterable[Loading]:
    def factors(c: Combination) -> tuple[float, ...]:
        return (c.permanent, c.services, c.imposed, c.snow, c.wind)

    distinct = {factors(c): c for c in combinations}
    for own, c in distinct.items():
        if any(other != own and all(x >= y for x, y in zip(other, own, strict=True)) for other in distinct):
            continue
        name = c.name(["pressure"])
        yield Loading(name, c.limit_state, False, *own)
        if c.imposed:  # the point load acts instead of the area load, EN 1991-1-1 6.3.4.2(3)
            yield Loading(f"{name} (point)", c.limit_state, False, c.permanent, c.services, point=c.imposed)
    # The least gravity goes with the most wind in one combination: that with favourable permanent load.
    c = min(combinations, key=lambda c: (-c.wind, c.permanent, c.services, c.snow))
    yield Loading(c.name(["suction"]), c.limit_state, True, -c.permanent, -c.services, suction=c.wind)
