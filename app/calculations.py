"""From a case to its calculation: one frame checked, or a search with each catalogue in turn."""

from collections.abc import Iterator
from contextlib import contextmanager

from coldframe.cases import convert
from coldframe.cases.problem import bounds_of, catalogue_of, fixed_members_of, problem_of
from coldframe.cases.reader import with_catalogue, with_values
from coldframe.cases.saved import Saved, free_keys, require_fixed
from coldframe.cases.schema import DERIVED_CATALOGUES, Case
from coldframe.frame.errors import DesignError
from coldframe.frame.problem import Design, Details, Problem
from coldframe.frame.verification import Verified, verify
from coldframe.optim.derived import order_catalogue
from coldframe.optim.frame_search import Outcome, Progress, SearchSettings, search
from coldframe.optim.frame_space import FrameSpace, Listed, Tailored
from coldframe.result import Calculation
from coldframe.verifier import require_solver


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


def checked(case: Case, saved: Saved | None = None) -> Calculation:
    """Of a case with nothing left to search. The bolts and stays of a saved design are taken as they are."""
    require_fixed(case)
    design, problem = bounds_of(case).only_design(), problem_of(case)
    details = None
    if saved is not None and "bolts" in saved.design and problem.basis.whole_building:
        details = Details(saved.bolts(), (saved.stays("column"), saved.stays("rafter")), saved.knee_plate())
    with _blaming(case, saved):
        calculation = Calculation(case, verify(problem, Design(design.layout, design.members, details)))
    if saved is not None:
        calculation.data["warnings"] += saved.differences(calculation.data["design"])
    return calculation


def design_checked(case: Case, problem: Problem, design: Design) -> Calculation:
    """Of a design that another algorithm found for the case."""
    with _blaming(case):
        return Calculation(case, verify(problem, design))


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


def optimised(case: Case, progress: Progress = quiet) -> Calculation:
    if not free_keys(case):
        return checked(case)
    catalogue = case.sections.catalogue
    *_, (_, _, outcome) = searches(case, catalogue if isinstance(catalogue, str) else "", progress)
    try:
        return Calculation(case, outcome.verified, outcome)
    except KeyboardInterrupt:
        outcome.interrupted = True
    return Calculation(case, outcome.verified, outcome)


def compared_catalogues(case: Case) -> list[str]:
    return list(_catalogues_up_to(case, DERIVED_CATALOGUES[-1]))


def compared(case: Case, progress: Progress = quiet) -> dict[str, Calculation]:
    found = searches(case, DERIVED_CATALOGUES[-1], progress)
    return {name: Calculation(staged, outcome.verified, outcome) for name, staged, outcome in found}
