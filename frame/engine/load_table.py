"""The actions, and the parts that they need, found once for each pitch and number of bays."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from coldframe.frame.engine.problem import Problem
from coldframe.frame.model.loading import Factors, Loading
from coldframe.frame.model.topology import WIDTH_SHARES, Site
from coldframe.frame.parts.part import Sizing
from coldframe.loads.combinations import Combination
from coldframe.sections.formulas.records import dtype_of


def factors_of(combination: Combination) -> Factors:
    return Factors(combination.limit_state == "uls", *combination[1:])


class LoadTable:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._entries: dict[tuple[float, float], int] = {}
        self.sizings: list[list[Sizing]] = []  # [entry][part]
        self.widths = np.array(WIDTH_SHARES) * problem.rules.restraint_spacing
        self.sites: Any = np.zeros(0, dtype_of(Site))
        self.combinations: tuple[Combination, ...] = ()
        factors: Any = np.zeros(0, dtype_of(Factors))
        self.loading = Loading(factors, *np.zeros((2, 0, 0, len(problem.loads.surfaces) + 1)))

    def entries(self, layouts: Iterable[Iterable[float]]) -> list[int]:
        """For each pitch, spacing and number of bays. This may replace `loading` and `sites`."""
        known = self._entries
        return [
            known[p, bays] if (p, bays) in known else self._add(p, spacing, bays)
            for p, spacing, bays in layouts
        ]

    def _add(self, pitch: float, spacing: float, bays: float) -> int:
        roof, entry = self._problem.loads.roof_loads(pitch, int(bays)), len(self._entries)
        sizings, cases = (
            [part.size(pitch, spacing, self.widths) for part in self._problem.parts],
            len(roof.wind),
        )
        pairs, room = len(roof.neighbours), (self.loading.wind.shape[1], self.loading.neighbours.shape[1])
        if entry == len(self.sites) or cases > room[0] or pairs > room[1]:
            self._make_room(2 * entry + 1, max(cases, room[0]), max(pairs, room[1]))
        self.loading.neighbours[entry, :pairs] = roof.neighbours
        site, self.loading.wind[entry, :cases] = self.sites[entry], roof.wind
        site["edge"], site["wind_cases"] = roof.edge, cases
        for action, loads in (("snow", roof.snow), ("imposed", roof.imposed)):
            site[action][: len(loads), : loads.shape[1]] = loads
        for part, sizing in enumerate(sizings):
            site["lines"][part] = sizing.lines
        self.sizings.append(sizings)
        self._entries[pitch, bays] = entry
        return entry

    def _make_room(self, entries: int, cases: int, pairs: int) -> None:
        self.combinations, wind = self._problem.loads.combinations(cases), self.loading.wind
        more = max(0, entries - len(wind))
        self.sites = np.concatenate([self.sites, np.zeros(more, self.sites.dtype)], dtype=self.sites.dtype)
        factors: Any = np.array([factors_of(one) for one in self.combinations], dtype_of(Factors))
        tables = (wind, cases), (self.loading.neighbours, pairs)
        self.loading = Loading(
            factors,
            *(np.pad(table, [(0, more), (0, rows - table.shape[1]), (0, 0)]) for table, rows in tables),
        )
