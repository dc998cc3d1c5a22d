"""Handing a study's tasks to the runner, under keys that let nothing stale be served."""

import importlib
from collections.abc import Callable, Iterator, Mapping
from importlib.metadata import version
from typing import Any

from coldframe.optim.runner.runner import Progress, Runner, content_key, source_digest
from coldframe.reading.case.schema import Case
from coldframe.services.verifier import verified_by

# What is going on, and how far it has come.
OnProgress = Callable[[str, Progress], object]
TASKS = "coldframe.services.study_tasks"


def program_key() -> str:
    """Of the version and the source. The example cases are left out: people edit those."""
    with_data = (f"coldframe.{package}" for package in ("sections", "loads", "frame", "optim"))
    code = source_digest("coldframe", suffixes=(".py",))
    return content_key(version("coldframe"), code, source_digest(*with_data))


def task_key(name: str, case: Case, *arguments: object) -> str:
    """The arguments are numbers, sections and designs, whose `repr` is all that they hold."""
    return content_key(program_key(), verified_by(), name, case.to_dict(), case.warnings, repr(arguments))


def _perform(task: tuple[str | None, str, tuple[Any, ...]]) -> Any:
    program, name, arguments = task
    if program not in (None, program_key()):
        raise RuntimeError("this worker's coldframe differs from the one that sent the task")
    return getattr(importlib.import_module(TASKS), name)(*arguments)


class Work:
    def __init__(self, runner: Runner, remote: bool, progress: OnProgress) -> None:
        self._runner, self._progress = runner, progress
        self._program = program_key() if remote else None

    def run(
        self, doing: str, function: Callable[..., Any], tasks: Mapping[Any, tuple[Any, ...]]
    ) -> Iterator[tuple[Any, Any]]:
        """Each task's name with its result or Failure, as they end. Its first argument is the case."""
        names: dict[str, list[Any]] = {}
        for name, arguments in tasks.items():
            names.setdefault(task_key(function.__name__, *arguments), []).append(name)
        keyed = {key: (self._program, function.__name__, tasks[same[0]]) for key, same in names.items()}

        def tell(progress: Progress) -> None:
            self._progress(doing, progress)

        for key, result in self._runner.run(_perform, keyed, tell):
            yield from ((name, result) for name in names[key])
