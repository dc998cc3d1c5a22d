"""What to change when a frame fails, found by trying each change."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from coldframe.frame.engine.snapshot import frame_result
from coldframe.frame.engine.verification import Verified, verify
from coldframe.frame.errors import DesignError
from coldframe.frame.results.checks import Check
from coldframe.frame.results.design import Details
from coldframe.loads.errors import LoadError
from coldframe.optim.buildings.frame_search import Outcome
from coldframe.optim.buildings.neighbourhood import relaxations
from coldframe.reading.case.schema import Case
from coldframe.reading.errors import InputError
from coldframe.reading.reader import with_values
from coldframe.reading.saved import Saved, free_keys
from coldframe.results.summary import Data
from coldframe.results.verdict import BUCKLES, judged, precedence
from coldframe.sections.errors import SectionError
from coldframe.services.advice_changes import Change, Steps, changes_to_try
from coldframe.services.problem import bounds_of, problem_of, variables_of

MOST_CHANGES = 3
LEAST_GAIN = 0.03  # of the utilisation, for a change that does not mend the check
# The variables that bring a strut's foot down a column by their own amount, each with that strut's section.
LOWERING = {"knee_depth": "knee"}


class Trial(NamedTuple):
    change: Change
    utilisation: float  # of the check in question; 0 if it is a dimension that is met, or does not arise
    governing: Check
    other: Check  # the worst but for that one


class Trials:
    """Changes made to one frame, each judged by one check. They analyse only the extreme combinations."""

    def __init__(self, case: Case, check: Check, details: Details | None) -> None:
        self._case, self._check, self._details = case, check, details
        unchanged = self._tried(Change("", {}), details)
        # The combinations left out may hold this check's worst, so only the ratio of two trials is used.
        self._before = unchanged.utilisation if unchanged else 0.0

    def _tried(self, change: Change, details: Details | None) -> Trial | None:
        """None if the changed case is refused, or if its frame buckles and so leaves the check void."""
        try:
            case = with_values(self._case, change.values)
            design = replace(bounds_of(case).only_design(), details=details)
            found = judged(frame_result(verify(problem_of(case), design, screen=True)))
        except DesignError as error:  # saved stays do not stand at the changed frame's purlins and rails
            return self._tried(change, None) if details and error.key.startswith("stays") else None
        except (InputError, LoadError, SectionError):
            return None
        wanted = self._check.name, self._check.member
        if any((check.name, check.member) == wanted for check in found.void):
            return None
        own = (check.utilisation for check in found.checks if (check.name, check.member) == wanted)
        others = (check for check in found.checks if (check.name, check.member) != wanted)
        return Trial(
            change, max(own, default=0.0), max(found.checks, key=precedence), max(others, key=precedence)
        )

    def helping(self, change: Change, resize: bool = False) -> Trial | None:
        """The trial, if the change helps the check and does not make the frame buckle."""
        trial = self._tried(change, None if resize else self._details) if self._before else None
        if trial is None or trial.governing.name == BUCKLES != self._check.name:
            return None
        now, then = self._check.utilisation, self._check.utilisation * trial.utilisation / self._before
        return trial._replace(utilisation=then) if then <= max(1.0, (1 - LEAST_GAIN) * now) else None

    def best_of(self, steps: Steps) -> Trial | None:
        """Steps are taken for as long as each helps more, until the check passes."""
        best = None
        for change in steps:
            trial = self.helping(change)
            if trial is None or (best and trial.utilisation >= best.utilisation):
                break
            best = trial
            if best.utilisation <= 1:
                break
        return best


def _failure(check: Check) -> str:
    excess = f"{check.utilisation - 1:.{1 if check.utilisation > 1.001 else 3}%}"
    if check.name == BUCKLES:
        cause = f", and fails by {excess}: {check.where}" if check.where else ""
        return (
            f"The frame buckles under {check.combination}{cause}. Forces and deflections that need a stable "
            "equilibrium are not given, nor are the checks that rest on them."
        )
    cause = f": it {check.where}" if check.combination == "any" else f", under {check.combination}"
    return f"The check of {check.name} ({check.member}) fails by {excess}{cause}."


def _about(utilisation: float) -> str:
    return f"about {math.ceil(100 * utilisation) / 100:.2f}"


def _effect(trial: Trial, check: Check) -> str:
    effect = f"this check falls to {_about(trial.utilisation)}" if trial.utilisation else "this check is met"
    if check.name == BUCKLES:
        effect = (
            f"{effect}, but the frame still buckles" if trial.utilisation else "the frame does not buckle"
        )
    other = trial.other
    if other.utilisation > 1 and trial.governing.name != BUCKLES:
        effect += f", but {other.name} ({other.member}) fails at {_about(other.utilisation)}"
    return effect


def _action(change: Change) -> str:
    values = (f"{key} to {v if isinstance(v, str) else format(v, 'g')}" for key, v in change.values.items())
    return f"{change.verb} {', and '.join(values)}"


def _relaxed_bounds(outcome: Outcome, case: Case) -> Iterator[tuple[Change, bool]]:
    """Values beyond the search's ranges, and whether the frame passes with each."""
    bounds = outcome.space.bounds
    for name, value, utilisation in relaxations(outcome, LOWERING):
        variable = variables_of(bounds.form)["spacing" if name == "bays" else name]
        key, size = f"frame.{variable.key}", math.ceil(bounds.length / value) if name == "bays" else value
        values = {key: round(size / variable.scale, 3)}
        if name in LOWERING and case.frame.clear_height_m:
            brace = outcome.verified.design.members[bounds.form.sections.index(LOWERING[name])].depth / 1e3
            left = math.floor(100 * (case.frame.eaves_height_m - values[key] - brace / 2)) / 100
            values |= {"frame.clear_height_m": max(left, 0.0)} if left < case.frame.clear_height_m else {}
        yield Change("Relax", values), utilisation <= 1


def _one_frame(case: Case, design: Data) -> Case:
    """The case held to this design. Purlins and rails that it leaves open stay open."""
    if not free_keys(case):
        return case
    values = Saved("result", design).fixing(case)
    return with_values(case, {k: v for k, v in values.items() if not k.endswith((".purlin", ".rail"))})


def failure_advice(
    case: Case, verified: Verified, design: Data, governing: Check, outcome: Outcome | None
) -> list[str]:
    """What fails, and a few changes that were tried on this frame and make that check better."""
    case, details = _one_frame(case, design), verified.design.details
    trials, lines = Trials(case, governing, details), []
    relaxed: set[str] = set()
    if details and (trial := trials.helping(Change("", {}), resize=True)):
        action = "Check this frame from a case, which sizes its bolts, brackets and stays afresh"
        lines.append(f"{action}: {_effect(trial, governing)}.")
    for change, passes in _relaxed_bounds(outcome, case) if outcome else ():
        if trial := trials.helping(change):
            passes = passes and trial.governing.utilisation <= 1
            lines.append(
                f"{_action(change)}: {'this frame passes' if passes else _effect(trial, governing)}."
            )
            relaxed.update(change.values)
    untried = (s for s in changes_to_try(case, design, governing) if s and relaxed.isdisjoint(s[0].values))
    helping = itertools.islice(filter(None, map(trials.best_of, untried)), max(1, MOST_CHANGES - len(lines)))
    for trial in sorted(helping, key=lambda trial: precedence(trial.governing)):
        lines.append(f"{_action(trial.change)}: {_effect(trial, governing)}.")
    if not lines:
        return [_failure(governing), "No single change that was tried makes this check better."]
    stays = " A new pitch, knee or restraint spacing needs new stays, so make it in a case." * bool(details)
    return [_failure(governing), f"Each of these changes was tried alone on this frame.{stays}", *lines]
