"""One shell analysis as a task for the runner."""

from typing import Any

from coldframe.optim.runner.runner import content_key, source_digest
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shell.analysis import analyse
from coldframe.sections.shell.settings import ShellSettings
from coldframe.sections.steel import Steel

Task = tuple[Channel, Steel, ShellSettings]

_MODEL = ("analysis", "deck", "material", "mesh", "model", "response", "result", "tables")


def task_key(task: Task) -> str:
    channel, steel, settings = task
    code = source_digest(
        "coldframe.sections.shapes.geometry", *(f"coldframe.sections.shell.{name}" for name in _MODEL)
    )
    return content_key(channel.as_row(), steel.material, steel.ultimate_strength, vars(settings), code)


def analyse_task(task: Task) -> dict[str, Any]:
    """The shell model's own figures. Those of the design rules are left out, since the key ignores them."""
    result = analyse(*task)
    if result.buckling is None:  # the fault is likely the machine's, so it must not be saved as the shape's
        raise RuntimeError(result.setbacks[0])
    return {
        key: value for key, value in result.to_dict().items() if not key.startswith(("en1993", "section"))
    }
