"""The shape from one coil that dissipates most energy, after Ye et al. (2018)."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.interpolate import RBFInterpolator
from scipy.spatial.distance import cdist
from scipy.stats import qmc

from coldframe.optim.runner.runner import Failure, Progress, Runner, RunnerError
from coldframe.optim.sections.energy.settings import EnergySettings, budget_for, particles_for
from coldframe.optim.sections.energy.shapes import Floats, Shapes
from coldframe.optim.sections.energy.swarm import fly
from coldframe.optim.sections.energy.trial import Task, analyse_task, task_key
from coldframe.sections.errors import SectionError
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.families import Family
from coldframe.sections.shell.settings import ShellSettings
from coldframe.sections.steel import Steel

# Each round takes the surrogate's best shape at least this far from all that have been analysed, in the unit
# cube (Regis and Shoemaker 2005). A round's size is fixed, so that the result is the same on any machine.
DISTANCES = (0.01, 0.04, 0.12, 0.3)
SMOOTHING = 1e-4  # the mesh changes in steps with the shape, which makes the energy a little rough
FIGURES = ("energy_J", "peak_moment_kNm", "ductility", "ductility_is_lower_bound", "keeps_80_percent")


@dataclass(frozen=True)
class Trial:
    channel: Channel
    figures: dict[str, Any]  # FIGURES, each None if the analysis failed
    failure: str | None

    @property
    def energy(self) -> float:
        return float(self.figures["energy_J"] or 0.0)

    def to_dict(self) -> dict[str, Any]:
        return {**self.channel.to_dict(), **self.figures, "failure": self.failure}


@dataclass(frozen=True)
class EnergyResult:
    start: Trial
    best: Trial | None  # always an analysed shape; None if every analysis failed
    trials: tuple[Trial, ...]
    budget: int

    @property
    def gain(self) -> float | None:
        return self.best.energy / self.start.energy if self.best and self.start.energy else None

    def to_dict(self) -> dict[str, Any]:
        return {
            "start": self.start.to_dict(),
            "best": self.best and self.best.to_dict(),
            "gain": self.gain,
            "budget": self.budget,
            "analyses": [trial.to_dict() for trial in self.trials],
        }


def optimise_energy(
    start: Channel,
    family: Family,
    steel: Steel,
    settings: EnergySettings,
    runner: Runner,
    on_progress: Callable[[Progress], None] = lambda _: None,
    analyse: Callable[[Task], dict[str, Any]] = analyse_task,
) -> EnergyResult:
    """The same seed asks for the same shapes, so with a store a search goes on where it stopped."""
    shapes, rng = Shapes(family, start, steel), np.random.default_rng(settings.seed)
    trials = _Trials(steel, settings.shell, budget_for(family, settings), runner, on_progress, analyse)
    search = _plain_swarm if settings.plain_swarm else _surrogate_swarm
    search(shapes, trials, settings.iterations, rng)
    tried = tuple(trials.done.values())
    # The start is a candidate only if the search could have chosen it.
    own = shapes.position(start)
    allowed = shapes.channel(own).as_row() == start.as_row() and not shapes.violation(own)
    candidates = [trial for trial in tried[0 if allowed else 1 :] if not trial.failure]
    return EnergyResult(tried[0], max(candidates, key=lambda t: t.energy, default=None), tried, trials.budget)


class _Trials:
    """The analyses so far, in the order in which they were asked for."""

    def __init__(
        self,
        steel: Steel,
        shell: ShellSettings,
        budget: int,
        runner: Runner,
        on_progress: Callable[[Progress], None],
        analyse: Callable[[Task], dict[str, Any]],
    ) -> None:
        self.budget = budget
        self.done: dict[str, Trial] = {}
        self._steel, self._shell, self._runner = steel, shell, runner
        self._on_progress, self._analyse = on_progress, analyse
        self._reused, self._began = 0, time.monotonic()

    def key(self, channel: Channel) -> str:
        return task_key((channel, self._steel, self._shell))

    def of(self, channels: Sequence[Channel]) -> list[Trial]:
        new: dict[str, Task] = {}
        for channel in channels:
            if (key := self.key(channel)) not in self.done:
                new.setdefault(key, (channel, self._steel, self._shell))
        reused = self._reused

        def report(batch: Progress) -> None:
            self._reused, done = reused + batch.reused, len(self.done) + batch.done
            computed, failed = done - self._reused, sum(bool(t.failure) for t in self.done.values())
            left = (time.monotonic() - self._began) / computed * (self.budget - done) if computed else None
            self._on_progress(Progress(done, self.budget, self._reused, failed + batch.failed, left))

        results = dict(self._runner.run(self._analyse, new, report))
        if not self.done and all(isinstance(result, Failure) for result in results.values()):
            raise RunnerError(f"no analysis could be run: {next(iter(results.values())).reason}")
        self.done |= {key: _trial(task[0], results[key]) for key, task in new.items()}
        return [self.done[self.key(channel)] for channel in channels]


def _trial(channel: Channel, result: dict[str, Any] | Failure) -> Trial:
    if isinstance(result, Failure):
        return Trial(channel, dict.fromkeys(FIGURES), result.reason)
    if not result["complete"]:
        return Trial(channel, dict.fromkeys(FIGURES), "; ".join(result["setbacks"]))
    return Trial(channel, {name: result[name] for name in FIGURES}, None)


def _spread(shapes: Shapes, count: int, rng: np.random.Generator) -> Floats:
    """Allowed positions all over the cube, the first of them as near to the start as it can be."""
    own = shapes.position(shapes.start)
    positions = []
    for position in [own, *qmc.Halton(len(own), seed=rng).random(2000)]:
        if not shapes.violation(position):
            positions.append(position)
        if len(positions) == count:
            return np.array(positions)
    raise SectionError(
        f"section {shapes.start.label}: its coil leaves the {shapes.family.name} family no room within the "
        "limits of Ye et al. (2018), Table 2"
    )


def _plain_swarm(shapes: Shapes, trials: _Trials, iterations: int, rng: np.random.Generator) -> None:
    def evaluate(positions: Floats) -> tuple[Floats, Floats]:
        violations = np.array([shapes.violation(position) for position in positions])
        _, *allowed = trials.of([shapes.start, *map(shapes.channel, positions[violations == 0])])
        energies = np.zeros(len(positions))
        energies[violations == 0] = [trial.energy for trial in allowed]
        return energies, violations

    first = _spread(shapes, particles_for(len(shapes.family.variables)), rng)
    fly(evaluate, first, (trials.budget - 1) // len(first), rng)


def _surrogate_swarm(shapes: Shapes, trials: _Trials, iterations: int, rng: np.random.Generator) -> None:
    variables = len(shapes.family.variables)
    positions = _spread(shapes, 2 * variables + 4, rng)
    start_is_first = shapes.channel(positions[0]).as_row() == shapes.start.as_row()
    positions = positions[: trials.budget - (not start_is_first)]
    _, *known = trials.of([shapes.start, *map(shapes.channel, positions)])
    while len(trials.done) < trials.budget:
        energies = np.array([trial.energy for trial in known])
        if not energies.any():
            return
        energies[energies == 0] = energies[energies > 0].min()  # a failure is taken for a poor shape
        surrogate = RBFInterpolator(positions, energies, kernel="cubic", smoothing=SMOOTHING)
        chosen: dict[str, Channel] = {}
        for distance in DISTANCES:
            if len(trials.done) + len(chosen) == trials.budget:
                break
            taken = {*trials.done, *chosen}
            position = _most_promising(shapes, surrogate, positions, distance, iterations, rng)
            if position is not None and (key := trials.key(channel := shapes.channel(position))) not in taken:
                chosen[key], positions = channel, np.vstack([positions, position])
        if not chosen:
            return
        known += trials.of(list(chosen.values()))


def _most_promising(
    shapes: Shapes,
    surrogate: Callable[[Floats], Floats],
    known: Floats,
    distance: float,
    iterations: int,
    rng: np.random.Generator,
) -> Floats | None:
    def evaluate(positions: Floats) -> tuple[Floats, Floats]:
        crowding = np.maximum(distance - cdist(positions, known).min(axis=1), 0)
        return surrogate(positions), crowding + np.array([shapes.violation(x) for x in positions])

    variables = known.shape[1]
    return fly(evaluate, rng.random((particles_for(variables), variables)), iterations, rng)
