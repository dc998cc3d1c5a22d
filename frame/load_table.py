"""The actions, and the purlins and rails that they need, found once for each pitch and number of bays."""

from collections.abc import Iterable
from typing import cast

import numpy as np

from coldframe.frame.inputs import SECONDARY, WIDTH_SHARES, Loading
from coldframe.frame.model import Floats, Integers
from coldframe.frame.problem import Problem
from coldframe.frame.purlins import SecondarySizer
from coldframe.loads.combinations import Combination
from coldframe.loads.models import EurocodeLoads
from coldframe.sections.calculation import properties
from coldframe.sections.channel import Channel


def _enlarged(array: Floats | Integers, *shape: int) -> Floats:
    missing = [max(0, wanted - held) for wanted, held in zip(shape, array.shape, strict=False)]
    return cast(Floats, np.pad(array, [(0, more) for more in missing + [0] * (array.ndim - len(shape))]))


class LoadTable:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._entries: dict[tuple[float, float], int] = {}
        self._chosen: list[list[Integers]] = []  # [entry][purlin or rail][width]: the place in its catalogue
        self.combinations: tuple[Combination, ...] = ()
        self.widths = np.array(WIDTH_SHARES) * problem.rules.restraint_spacing
        secondary = np.zeros((0, 2, len(WIDTH_SHARES)))
        self.loading = Loading(
            np.zeros((0, 9)),
            np.zeros(0, np.int64),
            np.zeros((0, 0, 7)),
            np.zeros(0),
            np.zeros((0, 3, 2)),
            secondary,
            secondary,
        )
        self._sizers: list[SecondarySizer] = []
        self._masses: list[Floats] = []
        if (given := problem.secondary) is not None:
            states = ("uls", "sls") if problem.rules.check_deflections else ("uls",)
            for sections in (given.purlins, given.rails):
                loads = cast(EurocodeLoads, problem.loads)
                self._sizers.append(
                    SecondarySizer(loads, sections, problem.steel, given.national, given.settings, states)
                )
                self._masses.append(
                    np.array([properties(section, problem.steel).mass for section in sections])
                )

    def entries(self, layouts: Iterable[Iterable[float]]) -> Integers:
        """For each pitch, spacing and number of bays. This may replace `loading`."""
        known = self._entries
        found = [
            known[p, bays] if (p, bays) in known else self._add(p, spacing, bays)
            for p, spacing, bays in layouts
        ]
        return np.array(found, dtype=np.int64)

    def secondary_section(self, entry: int, kind: int, width: int) -> Channel:
        return self._sizers[kind].sections[int(self._chosen[entry][kind][width])]

    def _add(self, pitch: float, spacing: float, bays: float) -> int:
        roof, entry = self._problem.loads.roof_loads(pitch, int(bays)), len(self._entries)
        cases = len(roof.wind)
        if entry == len(self.loading.edge) or cases > self.loading.wind.shape[1]:
            self._make_room(2 * entry + 1, max(cases, self.loading.wind.shape[1]))
        loading = self.loading
        loading.wind_cases[entry], loading.wind[entry, :cases] = cases, roof.wind
        loading.edge[entry], loading.snow[entry] = roof.edge, roof.snow
        self._chosen.append([])
        for kind, sizer in enumerate(self._sizers):
            chosen, loading.secondary_utilisation[entry, kind] = sizer.choose(
                SECONDARY[kind], pitch, spacing, self.widths
            )
            loading.secondary_mass[entry, kind] = self._masses[kind][chosen]
            self._chosen[entry].append(chosen)
        self._entries[pitch, bays] = entry
        return entry

    def _make_room(self, entries: int, cases: int) -> None:
        self.combinations, old = self._problem.loads.combinations(cases), self.loading
        self.loading = Loading(
            np.array([(c.limit_state == "uls", *c[1:]) for c in self.combinations], dtype=float),
            _enlarged(old.wind_cases, entries).astype(np.int64),
            _enlarged(old.wind, entries, cases),
            *(_enlarged(array, entries) for array in old[3:]),
        )
