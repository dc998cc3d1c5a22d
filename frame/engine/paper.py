"""The `phan2020` basis: checks g1 to g8 of Phan et al. (2020), Eq. 19, and the weight of Eq. 18."""

from math import inf

from coldframe.frame.checks.deflections import check_deflections
from coldframe.frame.checks.paper import check_members
from coldframe.frame.checks.stability import check_equilibrium
from coldframe.frame.checks.workspace import Work
from coldframe.frame.engine.analysis import analyse, check_stability, give_up
from coldframe.frame.model.joints import stiffen_joints
from coldframe.frame.model.loading import list_rows, place_loads
from coldframe.frame.parts.frames import members_mass
from coldframe.sections.formulas.formula import jitable


@jitable
def assess_paper(work: Work) -> float:
    """Fill the ledger and return the weight in kg/m². A candidate above its ceiling is not analysed."""
    frame, loading, response = work.frame, work.loading, work.response
    weight = members_mass(frame) / (frame.rules.span * frame.candidate.spacing) * 1e6
    if work.ledger.worst > 0:
        return weight
    if weight > frame.candidate.ceiling:
        give_up(work, inf)
        return weight
    stiffen_joints(frame)
    place_loads(frame)
    first, most = frame.count.patterns, len(loading.combinations)
    end = frame.first_service = list_rows(frame, loading, response, True, first, most)
    last = first + 1 if frame.effort.abort_above < inf else end
    while first < end:  # one combination is often enough to show that a candidate is hopeless
        analyse(work, first, last, True)
        for place in range(frame.count.slots):
            check_members(work, place, first, last)
        if work.ledger.worst > frame.effort.abort_above:
            return weight
        first, last = last, end
    check_stability(work)
    if frame.rules.check_deflections:
        frame.last_row = list_rows(frame, loading, response, False, end, most)
        analyse(work, end, frame.last_row, True)
        check_equilibrium(work, end, frame.last_row)
        check_deflections(work)
    return weight
