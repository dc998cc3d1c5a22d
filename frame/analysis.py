"""The analysis that every check rests on: OpenSeesPy's wherever it loads. A kernel's is in kernels.py."""

from coldframe.frame import built_in_portal, opensees, opensees_portal
from coldframe.frame.inputs import Effort, Rules
from coldframe.frame.ledger import EQUILIBRIUM, STABILITY, Spot, record
from coldframe.frame.model import Floats, Model
from coldframe.frame.workspace import FIRST_ULTIMATE, Work
from coldframe.sections.formula import formula, jitable

NO_EQUILIBRIUM = 2.0  # the utilisation given to a combination under which the frame has buckled


def analyse(model: Model, work: Work, first: int, last: int, second_order: bool, effort: Effort) -> None:
    """Fill these rows of the response from their loads."""
    if first < last:
        solve = built_in_portal.solve if opensees.load_failure() else opensees_portal.solve
        solve(model, work.response, first, last, second_order)


def reactions(model: Model, loads: Floats) -> Floats:
    """First-order, as [row, side, (to the right, up, anticlockwise)], acting on the frame."""
    return (built_in_portal.reactions if opensees.load_failure() else opensees_portal.reactions)(model, loads)


def critical_factor(model: Model, work: Work, enough: float) -> tuple[float, int]:
    """The least αcr of the ultimate combinations, and its row. A kernel gives infinity above `enough`."""
    if opensees.load_failure():
        return built_in_portal.least_critical_factor(model, work.response, FIRST_ULTIMATE, int(work.ends[0]))
    factors = opensees_portal.critical_factors(model, work.response.loads[FIRST_ULTIMATE : work.ends[0]])
    return float(factors.min()), FIRST_ULTIMATE + int(factors.argmin())


@formula("u", "EN 1993-1-1 5.2.1")
def stability_ratio(alpha_least: float, alpha_cr: float) -> float:
    """The least factor on the loads that may buckle the frame in its plane, over the elastic critical one."""
    return alpha_least / alpha_cr


@jitable
def check_equilibrium(work: Work, first: int, last: int) -> None:
    for row in range(first, last):
        if not work.response.solved[row]:
            record(work.ledger, EQUILIBRIUM, 0, NO_EQUILIBRIUM, Spot(row, -1, -1.0), (0.0, 0.0, 0.0, 0.0))


@jitable
def check_stability(rules: Rules, model: Model, work: Work) -> None:
    check_equilibrium(work, FIRST_ULTIMATE, work.ends[0])
    least = rules.least_critical_factor
    alpha, row = critical_factor(model, work, least)
    record(
        work.ledger, STABILITY, 0, stability_ratio(least, alpha), Spot(row, -1, -1.0), (alpha, 0.0, 0.0, 0.0)
    )
