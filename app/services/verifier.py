"""Which solver verifies results on this machine, and what the user is told when it is not OpenSeesPy."""

from typing import TYPE_CHECKING

from coldframe.reading.errors import printable
from coldframe.results.summary import BUILT_IN, OPENSEES

if TYPE_CHECKING:
    from coldframe.reading.case.schema import Case

REMEDY = (
    "OpenSeesPy runs on x86-64 Linux, on macOS 13 or later with Apple silicon, and on Windows with "
    "Python 3.12; there, `pip install --force-reinstall openseespy` mends a missing or damaged copy"
)


def _obstacle() -> str:
    """Why OpenSeesPy cannot be used, if it cannot. Finding out loads it."""
    from coldframe.frame.solvers.opensees import load_failure

    cause = load_failure()
    return "" if cause is None else f"OpenSeesPy cannot be loaded ({printable(cause, 200)})"


def verified_by() -> str:
    return BUILT_IN if _obstacle() else OPENSEES


def solver_warnings() -> list[str]:
    if not (obstacle := _obstacle()):
        return []
    return [
        f"{obstacle}, so the built-in solver verifies the frame under every combination, and no second "
        f"solver confirms the search. {REMEDY}. `coldframe check` on such a machine confirms a saved result."
    ]


def require_solver(case: "Case") -> None:
    """Refuse a search that asks for OpenSeesPy where there is none."""
    if case.optimiser.solver == "opensees" and (obstacle := _obstacle()):
        raise case.error("optimiser.solver", f"{obstacle}, so set this to `compiled`. {REMEDY}")
