"""`coldframe shape --objective energy`: the shape that dissipates most energy, by shell analysis."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import typer

from coldframe import status
from coldframe.commands.common.delivery import save_then_show
from coldframe.commands.common.section_options import steel_text
from coldframe.commands.shell import ductility_text, tidy_on_termination
from coldframe.optim.sections.energy.settings import EnergySettings, budget_for
from coldframe.saving.files import check_writable, safe_name, write_files
from coldframe.saving.outputs import SHAPE_FILES
from coldframe.sections.errors import SectionError
from coldframe.sections.formulas.cache_files import user_cache
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.families import Family, family_named
from coldframe.sections.shell.settings import require_possible
from coldframe.sections.shell.solver import find_solver
from coldframe.sections.shell.steels import shell_steel

if TYPE_CHECKING:
    from coldframe.optim.runner.runner import Progress
    from coldframe.optim.sections.energy.search import EnergyResult

FILES = ("shape.json", "analyses.csv")


def run_energy(
    channel: Channel,
    *,
    family: str | Family = "plain",
    yield_strength: float | None = None,
    grade: str | None = None,
    basis: str | None = None,
    budget: int | None = None,
    plain_swarm: bool = False,
    scheduler: str | None = None,
    seed: int | None = None,
    as_json: bool = False,
    out: Path | None = None,
) -> None:
    shapes = family_named(family) if isinstance(family, str) else family
    steel = shell_steel(basis=basis, grade=grade, yield_strength=yield_strength)
    settings = EnergySettings(budget, plain_swarm, EnergySettings.seed if seed is None else seed)
    budget_for(shapes, settings)
    require_possible(channel, steel)
    if scheduler is None:
        find_solver()
    folder = out or (None if as_json else Path("results", safe_name(f"energy-{shapes.name}-{channel.label}")))
    if folder:
        check_writable(folder, FILES)

    from coldframe.exports.tables import csv_text
    from coldframe.optim.runner.runner import Runner, RunnerError
    from coldframe.optim.sections.energy.search import optimise_energy

    store = folder / "analyses" if folder else _cache()
    try:
        with tidy_on_termination(), Runner(store=store, scheduler=scheduler) as runner, _progress() as show:
            result = optimise_energy(channel, shapes, steel, settings, runner, show)
    except RunnerError as error:
        raise SectionError(str(error)) from error
    except KeyboardInterrupt:
        kept = f" The same command goes on from the analyses that were saved in {store}" if store else ""
        status.say(f"Stopped.{kept}")
        raise typer.Exit(status.STOPPED) from None
    figures = {"format": 1, "objective": "energy", "family": shapes.name, "seed": settings.seed}
    figures |= {"yield_MPa": steel.yield_strength, "plain_swarm": plain_swarm, **result.to_dict()}
    document = json.dumps(figures, indent=2)

    def save(into: Path) -> list[Path]:
        rows = [trial.to_dict() for trial in result.trials]
        for row in rows:
            row |= {
                f"keeps_80_percent_{at}": kept for at, kept in (row.pop("keeps_80_percent") or {}).items()
            }
        files = dict(zip(FILES, [document + "\n", csv_text(rows)], strict=True))
        return write_files(into, files, SHAPE_FILES)

    text = document if as_json else "\n".join([steel_text(steel), *_summary(result)])
    save_then_show(folder, save, lambda: print(text))
    if folder and not as_json:
        print(f"Every analysis is listed in {folder}; `coldframe shell` draws any of them.")
    if result.best is None:
        status.say(
            "error: CalculiX finished no shape's analysis; `coldframe shell` shows why for any of them"
        )
        raise typer.Exit(status.BROKEN)


def _cache() -> Path | None:
    folder = user_cache()
    return None if folder is None else folder / "analyses"


@contextmanager
def _progress() -> Iterator[Callable[["Progress"], None]]:
    from coldframe.terminal.frames import search_progress

    with search_progress() as bar:
        bar("shell analyses", None, float("inf"))

        def show(state: "Progress") -> None:
            notes = [
                f"{count} {what}"
                for count, what in [(state.reused, "reused"), (state.failed, "failed")]
                if count
            ]
            if state.seconds_left:
                notes.append(f"about {state.seconds_left / 60 + 0.5:.0f} min left")
            text = ", ".join([f"shell analyses: {state.done} of {state.total}", *notes])
            bar(text, state.done / max(state.total, 1), float("inf"))

        yield show


def _summary(result: "EnergyResult") -> Iterator[str]:
    for name, trial in [("Start", result.start), ("Best", result.best)]:
        if trial is None:
            yield f"\n{name:<7}none: no shape's analysis finished"
        elif trial.failure:
            yield f"\n{name:<7}{trial.channel.label}\n       its analysis failed: {trial.failure}"
        else:
            yield f"\n{name:<7}{trial.channel.label}"
            peak, ductility = trial.figures["peak_moment_kNm"], ductility_text(trial.figures)
            yield f"       {trial.energy:.0f} J dissipated, peak moment {peak:.4g} kNm, ductility {ductility}"
    gain = "" if result.gain is None else f"Gain {result.gain:.3f}. "
    failed = sum(bool(trial.failure) for trial in result.trials)
    yield f"\n{gain}{len(result.trials)} analyses of a budget of {result.budget}; {failed} failed."
