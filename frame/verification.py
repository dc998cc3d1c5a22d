"""Assessing one design in full, under every combination: the source of every result."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from coldframe.frame import analysis
from coldframe.frame.assessment import geometry_of
from coldframe.frame.errors import DesignError
from coldframe.frame.geometry import GROUPS, MEMBERS, Geometry, misfit
from coldframe.frame.inputs import Effort
from coldframe.frame.ledger import APEX_DEFLECTION, EAVES_SWAY, RAFTER_DEFLECTION, SECONDARY_MEMBER
from coldframe.frame.load_rows import Strip, combine
from coldframe.frame.load_table import LoadTable
from coldframe.frame.model import PATTERNS, Floats, Members, Model, station_position
from coldframe.frame.problem import Design, Details, Problem
from coldframe.frame.workspace import FIRST_ULTIMATE, KNEE_PLATE, Work, empty_work, station_capacity
from coldframe.loads.combinations import IMPOSED_NAMES, SNOW_NAMES, Combination
from coldframe.sections.calculation import properties

DEFLECTIONS = (EAVES_SWAY, APEX_DEFLECTION, RAFTER_DEFLECTION)
STAY_TOLERANCE = 2.0  # mm between a stay as written and the purlin or rail that it stands at


@dataclass(frozen=True, eq=False)
class Verified:
    problem: Problem
    design: Design
    members: Members
    geometry: Geometry
    model: Model  # as at the ultimate limit state
    strip: Strip
    table: LoadTable
    work: Work
    objective: float  # kg/m², or cost

    @property
    def ultimate_rows(self) -> range:
        return range(FIRST_ULTIMATE, int(self.work.ends[0]))

    @property
    def service_rows(self) -> range:
        return range(int(self.work.ends[0]), int(self.work.ends[1]))

    def counts(self, kind: int) -> bool:
        """Deflections are always found, but are checks only if the case asks."""
        return self.problem.rules.check_deflections or kind not in DEFLECTIONS

    @cached_property
    def utilisation(self) -> float:
        worst = self.work.ledger.utilisation.max(axis=1).tolist()
        return float(
            max(u for kind, u in enumerate(worst) if self.counts(kind) and (kind < SECONDARY_MEMBER or u > 1))
        )

    @property
    def passes(self) -> bool:
        return self.utilisation <= 1

    @cached_property
    def wind_names(self) -> list[str]:
        return self.problem.loads.wind_names(self.design.layout.pitch_deg, int(self.design.layout.bays))

    def combination(self, row: int) -> Combination:
        return self.table.combinations[int(self.work.combination[row])]

    def combination_name(self, row: int) -> str:
        return self.combination(row).name(self.wind_names) if row >= FIRST_ULTIMATE else ""

    @cached_property
    def load_cases(self) -> dict[str, Floats]:
        """Each action alone and unfactored, as a row of pattern intensities, by name."""
        rules, entry = self.problem.rules, self.strip.entry
        nothing = Combination("sls", 0.0, 0.0)
        cases = {"G: permanent, with the members": nothing._replace(permanent=1.0)}
        if self.problem.basis.whole_building:
            cases["G added: services, purlins, rails, walls and fittings"] = nothing._replace(services=1.0)
        cases["Q: imposed"] = nothing._replace(imposed=1.0)
        for case in sorted({self.combination(row).imposed_case for row in self.ultimate_rows} - {0}):
            cases[f"Q: imposed, {IMPOSED_NAMES[case]}"] = nothing._replace(imposed=1.0, imposed_case=case)
        for case in sorted({self.combination(row).snow_case for row in self.ultimate_rows}):
            cases[f"S: {SNOW_NAMES[case]}"] = nothing._replace(snow=1.0, snow_case=case)
        for case in range(self.table.loading.wind_cases[entry]):
            cases[f"W{case + 1}: {self.wind_names[case]}"] = nothing._replace(wind=1.0, wind_case=case)
        loads = np.zeros((len(cases), PATTERNS))
        for row, factors in enumerate(cases.values()):
            combine(
                rules, self.model, self.table.loading, self.strip, np.array((0, *factors[1:])), loads, row
            )
        return dict(zip(cases, loads, strict=True))

    @cached_property
    def reactions(self) -> dict[str, Floats]:
        """For each load case, as [side, (to the right, up, anticlockwise)], acting on the frame."""
        found = analysis.reactions(self.model, np.array(list(self.load_cases.values())))
        return dict(zip(self.load_cases, found, strict=True))

    def stays(self, member: int) -> list[float]:
        """How far up the column or the rafter each stands."""
        return [
            at
            for at, (index, place) in restraints(self.model, member).items()
            if _always_stayed(self.model, index, place) or self.work.stays[index, place]
        ]


def restraints(model: Model, member: int) -> dict[float, tuple[int, int]]:
    """Where each rail of a column or purlin of a rafter stands, with its segment and its place in that."""
    places = [(2 * member, 0)] + [
        (i, n) for i in (2 * member, 2 * member + 1) for n in range(1, model.segments[i].spaces + 1)
    ]
    return {
        station_position(model, i, model.segments[i].first + n * model.segments[i].steps): (i, n)
        for i, n in places
    }


def _always_stayed(model: Model, index: int, place: int) -> bool:
    return place == model.segments[index].spaces or (place == 0 and index > 0)


def _take_stays(details: Details, model: Model, work: Work) -> None:
    for member, written in enumerate(details.stays):
        places, key = restraints(model, member), f"stays.{MEMBERS[member]}_m"
        for at, (index, place) in places.items():
            given = any(abs(at - position) <= STAY_TOLERANCE for position in written)
            if _always_stayed(model, index, place) and not given:
                raise DesignError(f"there must be a stay at {at / 1e3:.3f} m, a joint of the frame", key)
            work.stays[index, place] = given and place > 0
        for position in written:
            if min(abs(at - position) for at in places) > STAY_TOLERANCE:
                listed = ", ".join(f"{at / 1e3:.3f}" for at in places)
                raise DesignError(
                    f"no purlin or rail stands at {position / 1e3:g} m; they are at {listed} m", key
                )


def verify(problem: Problem, design: Design, screen: bool = False) -> Verified:
    """With `screen`, only the extreme combinations are analysed: that gives an estimate, never a verdict."""
    basis, layout, table = problem.basis, design.layout, LoadTable(problem)
    rules = problem.rules._replace(check_deflections=True)
    effort = Effort(resize=design.details is None, screen=screen)
    geometry = geometry_of(rules, layout)
    if misfit(geometry) > 0:
        raise DesignError("the knee brace does not fit between the column and the rafter", "knee")
    column, rafter, knee = (properties(channel, problem.steel) for channel in design.members)
    members, entry = (column, rafter, knee), int(table.entries([layout[:3]])[0])
    loading, edge = table.loading, float(table.loading.edge[entry])
    work = empty_work(len(table.combinations), station_capacity(rules, layout.pitch_deg, effort.fineness))
    if design.details is not None:
        work.bolts[:, :3] = [design.details.bolts[group] for group in GROUPS]
        work.figures[KNEE_PLATE] = design.details.knee_plate
        _take_stays(design.details, basis.model(rules, effort, geometry, members, edge, work), work)
    objective = basis.assess(rules, effort, layout, members, loading, entry, np.inf, work)
    model = basis.model(rules, effort, geometry, members, edge, work)
    strip = basis.strip(rules, effort, layout, model, loading, entry, work)
    return Verified(problem, design, members, geometry, model, strip, table, work, float(objective))
