"""The task of shell.py, in a module that its workers can import."""

import os
from typing import Any

from coldframe.optim.sections.energy.trial import Task, analyse_task


def timed_analysis(task: Task) -> dict[str, Any]:
    """With the solver's processor time, which other work on the machine hardly changes."""
    before = os.times()
    figures = analyse_task(task)
    after = os.times()
    seconds = after.children_user + after.children_system - before.children_user - before.children_system
    return {**figures, "cpu_s": seconds}
