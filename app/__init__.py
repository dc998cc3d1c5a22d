"""The lightest cold-formed steel portal frame that passes the Eurocodes.

The names in `__all__`, the commands and the file formats are stable. Everything else is internal.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from coldframe.api import check, compare, load_case, optimise, problem, tradeoff
    from coldframe.reading.errors import InputError
    from coldframe.result import Comparison, Result
    from coldframe.saving.files import OutputError
    from coldframe.services.study_run import load_study, study
    from coldframe.services.watching import Cancelled

__all__ = [
    "Cancelled",
    "Comparison",
    "InputError",
    "OutputError",
    "Result",
    "check",
    "compare",
    "load_case",
    "load_study",
    "optimise",
    "problem",
    "study",
    "tradeoff",
]

# Each is imported on first use, so that the command line starts at once.
_HOMES = {
    "Cancelled": "services.watching",
    "Comparison": "result",
    "Result": "result",
    "InputError": "reading.errors",
    "OutputError": "saving.files",
    "load_study": "services.study_run",
    "study": "services.study_run",
}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'coldframe' has no attribute {name!r}")
    return getattr(importlib.import_module(f"coldframe.{_HOMES.get(name, 'api')}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
