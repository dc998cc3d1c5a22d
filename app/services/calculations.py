"""From a case to its calculation: one frame checked, or a search with each catalogue in turn."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from coldframe.frame.engine.problem import Problem
from coldframe.frame.engine.verification import Verified, restraints, verify
from coldframe.frame.errors import DesignError
from coldframe.frame.results.checks import Check
from coldframe.frame.results.design import Design
from coldframe.frame.results.frame import FrameResult
from coldframe.optim.buildings.frame_search import Outcome, Progress, SearchSettings, search
from coldframe.optim.buildings.frame_space import FrameSpace, Listed, Tailored
from coldframe.optim.buildings.neighbourhood import on_bounds, sensitivity
from coldframe.optim.sections.derived import order_catalogue
from coldframe.reading import convert
from coldframe.reading.case.schema import DERIVED_CATALOGUES, Case
from coldframe.reading.reader import with_catalogue, with_values
from coldframe.reading.saved import Saved, free_keys, require_fixed
from coldframe.reading.saved_details import saved_details
from coldframe.results.calculation import Calculation
from coldframe.results.changed_rules import changed_rules
from coldframe.results.search import SearchRecord
from coldframe.results.summary import Data, objective_of
from coldframe.services.advice import failure_advice
from coldframe.services.assembly import calculation_of
from coldframe.services.problem import bounds_of, catalogue_of, fixed_members_of, problem_of, variables_of
from coldframe.services.verifier import require_solver


def quiet(*_: object) -> None:
    """The progress that shows nothing."""


@contextmanager
def _blaming(case: Case, saved: Saved | None = None) -> Iterator[None]:
    try:
        yield
    except DesignError as error:
        if saved is None:
            raise case.error(f"frame.{error.key}", str(error)) from None
        raise saved.error(error.key, str(error)) from None


def _record(outcome: Outcome) -> SearchRecord:
    bounds, held = outcome.space.bounds, {}
    for name, end in on_bounds(bounds, outcome.verified.design).items():
        if name == "bays":  # the most bays are the least spacing
            name, end = "spacing", {"min": "max", "max": "min"}[end]
        held[f"frame.{variables_of(bounds.form)[name].key}"] = end
    lists = tuple(outcome.runs), tuple(outcome.histories), tuple(outcome.gains)
    return SearchRecord(*lists, outcome.candidates, outcome.rejected, outcome.interrupted, held)


def _moves_to_fit(verified: Verified, frame: FrameResult) -> Iterator[str]:
    """Where a design has its end purlins and rails at the nodes, beyond the members' cut ends."""
    for lines in frame.lines:
        now, place = frame.slots[lines.slot][0].restraints, list(frame.slots).index(lines.slot)
        fitting = restraints(verified.work.frame, place, None)
        moves = [f"{a / 1e3:.3f} to {b / 1e3:.3f} m" for a, b in zip(now, fitting, strict=True) if a != b]
        if moves:
            yield f"the {lines.name}s from {' and from '.join(moves)} along each {lines.slot}"


def _saved_warnings(
    saved: Saved, verified: Verified, design: Data, frame: FrameResult, checks: list[Check]
) -> list[str]:
    lines = changed_rules(saved.result, frame, checks) + saved.differences(design)
    if moves := ", and ".join(_moves_to_fit(verified, frame)):
        lines.append(
            "The end purlins and rails are kept where they were saved, at the nodes, where the members do "
            f"not reach. To fit, move {moves}, with any stays at them."
        )
    return lines


def calculated(
    case: Case, verified: Verified, outcome: Outcome | None = None, saved: Saved | None = None
) -> Calculation:
    """A verified frame's calculation, with advice if it fails."""
    advise = partial(failure_advice, case, verified, outcome=outcome)
    warn = partial(_saved_warnings, saved, verified) if saved else None
    return calculation_of(case, verified, _record(outcome) if outcome else None, advise, warn)


def _with_curves(calculation: Calculation, outcome: Outcome, progress: Progress) -> Calculation:
    """With what a rounder pitch or spacing would cost, which the report draws. It takes brief searches."""

    best = outcome.gains[-1][1] if outcome.gains else float("inf")

    def report(*_: object) -> None:
        progress("trying rounder pitches and spacings", None, best)

    curves = {name: tuple(curve) for name, curve in sensitivity(outcome, report).items()}
    return replace(calculation, search=replace(_record(outcome), sensitivity=curves))


def checked(case: Case, saved: Saved | None = None) -> Calculation:
    """Check one fixed frame. The joints and fittings of a saved design are taken as they are."""
    require_fixed(case)
    design, problem = bounds_of(case).only_design(), problem_of(case)
    if saved is not None and problem.basis.whole_building:
        saved.require_equal_bays(int(design.layout.bays), problem.rules.length / 1e3)
        design = replace(design, details=saved_details(saved, problem.topology()))
    with _blaming(case, saved):
        return calculated(case, verify(problem, design), saved=saved)


def design_checked(case: Case, problem: Problem, design: Design) -> Calculation:
    """Check a design that another algorithm found for the case."""
    with _blaming(case):
        return calculated(case, verify(problem, design))


def _catalogues_up_to(case: Case, last: str) -> dict[str, Case]:
    """The case's own sections, then what is derived from them: each search starts from the one before."""
    catalogue = case.sections.catalogue
    own = case.sections.parents if catalogue in DERIVED_CATALOGUES else catalogue
    first = case
    if own != catalogue:  # a member may be fixed by a name that only the derived catalogue has
        fixed = {f"sections.{member}": channel for member, channel in fixed_members_of(case).items()}
        first = with_values(case, {**fixed, "sections.catalogue": own})
    cases = {first.catalogue_name: first}
    for name in (
        DERIVED_CATALOGUES[: DERIVED_CATALOGUES.index(last) + 1] if last in DERIVED_CATALOGUES else ()
    ):
        cases[name] = case if name == catalogue else with_catalogue(first, name)
    return cases


def search_setting(case: Case, progress: Progress = quiet) -> tuple[Problem, FrameSpace]:
    """What a search with the case's own catalogue works with."""

    def deriving(done: int, total: int) -> None:
        progress("deriving the optimised catalogue, once", done / total, float("inf"))

    steel = convert.steel_of(case)
    catalogue = order_catalogue(catalogue_of(case, deriving), steel)
    source: Listed | Tailored = Listed(catalogue, steel)
    if case.sections.catalogue == "tailored":
        source = Tailored(convert.parent_catalogue_of(case), steel, convert.element_settings_of(case).limits)
    return problem_of(case, catalogue), FrameSpace(bounds_of(case), source, steel)


def _search(case: Case, name: str, start: Verified | None, progress: Progress) -> Outcome:
    require_solver(case)
    chosen, (problem, space) = case.optimiser, search_setting(case, progress)
    settings = SearchSettings(
        convert.ga_settings_of(case), chosen.seed, chosen.method == "refined", chosen.solver == "opensees"
    )
    with _blaming(case):
        return search(problem, space, settings, start, lambda what, *rest: progress(f"{name}: {what}", *rest))


def searches(case: Case, last: str, progress: Progress = quiet) -> Iterator[tuple[str, Case, Outcome]]:
    """With each catalogue up to `last`, so that a later one is never heavier. Ctrl-C ends them early."""
    outcome = None
    for name, staged in _catalogues_up_to(case, last).items():
        try:
            outcome = _search(staged, name, outcome.verified if outcome else None, progress)
        except KeyboardInterrupt:
            if outcome is None:
                raise
            outcome.interrupted = True
        yield name, staged, outcome
        if outcome.interrupted:
            return


def last_search(case: Case, progress: Progress = quiet) -> Outcome:
    """The one with the case's own catalogue, after any that it starts from."""
    catalogue = case.sections.catalogue
    *_, (_, _, outcome) = searches(case, catalogue if isinstance(catalogue, str) else "", progress)
    return outcome


def optimised(case: Case, progress: Progress = quiet, for_report: bool = False) -> Calculation:
    """`for_report` adds the sensitivity curves, unless the search is stopped."""
    if not free_keys(case):
        return checked(case)
    outcome = last_search(case, progress)
    try:
        found = calculated(case, outcome.verified, outcome)
        return _with_curves(found, outcome, progress) if for_report and not outcome.interrupted else found
    except KeyboardInterrupt:
        outcome.interrupted = True
    return calculated(case, outcome.verified, outcome)


def compared_catalogues(case: Case) -> list[str]:
    return list(_catalogues_up_to(case, DERIVED_CATALOGUES[-1]))


def compared(case: Case, progress: Progress = quiet, for_report: bool = False) -> dict[str, Calculation]:
    """`for_report` adds the best frame's sensitivity curves, unless a search is stopped."""
    found, outcomes = {}, {}
    for name, staged, outcome in searches(case, DERIVED_CATALOGUES[-1], progress):
        found[name], outcomes[name] = calculated(staged, outcome.verified, outcome), outcome
    passing = {name: objective_of(data) for name, one in found.items() if (data := one.data)["feasible"]}
    if for_report and passing and not outcome.interrupted:
        best = min(passing, key=passing.__getitem__)
        try:
            found[best] = _with_curves(found[best], outcomes[best], progress)
        except KeyboardInterrupt:
            outcome.interrupted = True
            found[name] = calculated(staged, outcome.verified, outcome)
    return found
