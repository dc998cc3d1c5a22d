"""The `eurocode` basis: a frame of a real building, with its joints, stays, purlins and rails."""

from math import ceil, inf, nan

from coldframe.frame.checks.bases import check_bases
from coldframe.frame.checks.between_frames import check_between_frames, is_slack
from coldframe.frame.checks.brackets import check_brackets
from coldframe.frame.checks.deflections import check_deflections
from coldframe.frame.checks.dimensions import check_dimensions
from coldframe.frame.checks.holes import check_holes
from coldframe.frame.checks.joints import check_joints, size_joints
from coldframe.frame.checks.members import check_buckling, check_cross_sections, check_strut
from coldframe.frame.checks.restraints import check_restraints, start_lines
from coldframe.frame.checks.stability import check_equilibrium
from coldframe.frame.checks.workspace import Work
from coldframe.frame.engine.analysis import analyse, check_stability, give_up, restart
from coldframe.frame.engine.screening import screen
from coldframe.frame.model.fittings import part_webs, take_smallest_fittings
from coldframe.frame.model.joints import slip_deflection, stiffen_joints, take_smallest_joints
from coldframe.frame.model.loading import combine, list_rows, place_loads
from coldframe.frame.model.mesh import take_stiffness
from coldframe.frame.model.response import peak_moment
from coldframe.frame.model.rules import CHANNELS
from coldframe.frame.model.topology import OWN_WEIGHT, SAG, STRUT, SWAY
from coldframe.frame.parts.frames import building_cost, fittings_mass, members_mass
from coldframe.sections.en1993.stiffness import fictitious_inertia
from coldframe.sections.formulas.formula import jitable

PEAK_OVER_MEAN = 1.5  # of a deflection that is a parabola
# The fittings load the frame as a share of its members' weight: this much, or more in these steps.
LEAST_FITTINGS, FITTINGS_STEP = 0.5, 0.25


@jitable
def _find_slip(work: Work, to_screen: bool) -> None:
    """What slip adds to each deflection. The sway that it allows is also an imperfection."""
    frame, lean = work.frame, 0.0
    analyse(work, 0 if to_screen else frame.count.action_patterns, frame.count.patterns, False)
    for index in range(frame.count.limits):
        limit = frame.limits[index]
        limit.slip, length = (
            slip_deflection(frame, work.response.stations[limit.probe]),
            frame.slots[limit.slot].length,
        )
        if limit.measure == SAG:
            limit.slip *= PEAK_OVER_MEAN / length
        elif limit.measure == SWAY:
            lean = max(lean, limit.slip / length)
    frame.lean = frame.rules.sway_imperfection + lean


@jitable
def _list_rows(work: Work, ultimate: bool, first: int) -> int:
    last = list_rows(work.frame, work.loading, work.response, ultimate, first, len(work.loading.combinations))
    return screen(work, ultimate, first, last) if work.frame.effort.screen else last


@jitable
def _analyse_ultimate(work: Work, listed: bool) -> None:
    """Once the combinations are `listed`, a later analysis keeps to the same ones."""
    frame, loading, response = work.frame, work.loading, work.response
    place_loads(frame)
    stiffen_joints(frame)
    _find_slip(work, frame.effort.screen and not listed)
    if listed:
        for row in range(frame.count.patterns, frame.first_service):
            factors = loading.combinations[response.combination[row]]
            combine(frame, factors, loading.wind[frame.candidate.entry], response.loads[row])
    else:
        frame.first_service = _list_rows(work, True, frame.count.patterns)
    analyse(work, frame.count.patterns, frame.first_service, True)


@jitable
def _analyse_in_service(work: Work) -> None:
    """With each member's Ific at its greatest service moment, which a first analysis with Ieff finds."""
    frame, rules = work.frame, work.frame.rules
    analyse(work, frame.first_service, frame.last_row, True)
    for place in range(frame.count.slots):
        slot, moment = frame.slots[place], 0.0
        if slot.role != STRUT:
            for row in range(frame.first_service, frame.last_row):
                for member in range(slot.first_member, slot.first_member + slot.copies):
                    moment = max(moment, peak_moment(frame, work.response.stations[row], member)[0])
            gross, effective = CHANNELS * slot.section.Iy, CHANNELS * slot.section.Ieff
            stress = min(moment / (CHANNELS * slot.section.Wel), rules.f_y)
            slot.service_EI = rules.E * fictitious_inertia(gross, effective, stress, rules.f_y)
    take_stiffness(frame, True)
    analyse(work, frame.first_service, frame.last_row, True)
    take_stiffness(frame, False)


@jitable
def _compare_neighbours(work: Work) -> None:
    frame = work.frame
    if frame.effort.screen and not frame.effort.opensees and is_slack(work):
        return
    take_stiffness(frame, True)
    analyse(work, 0, frame.count.action_patterns, False)
    take_stiffness(frame, False)
    check_between_frames(work)


@jitable
def _check_members(work: Work, in_full: bool) -> None:
    """Unless `in_full`, only the cross-sections of the columns and rafters."""
    for place in range(work.frame.count.slots):
        if work.frame.slots[place].role != STRUT:
            for number in range(work.frame.slots[place].elements):
                check_cross_sections(work, place, number)
                if in_full:
                    check_buckling(work, place, number)
            if in_full:
                check_holes(work, place)
        elif in_full:
            check_strut(work, place)


@jitable
def _is_hopeless(work: Work) -> bool:
    """The dimensions and one combination often show it. If they do not, they start the bolts off."""
    frame, first = work.frame, work.frame.count.patterns
    check_dimensions(frame, work.ledger)
    if work.ledger.worst <= frame.effort.abort_above:
        stiffen_joints(frame)
        place_loads(frame)
        frame.lean = 0.0
        frame.first_service = list_rows(frame, work.loading, work.response, True, first, 1)
        analyse(work, first, frame.first_service, False)
        _check_members(work, False)
    if work.ledger.worst > frame.effort.abort_above:
        return True
    size_joints(work)
    start_lines(work)
    restart(work)
    return False


@jitable
def _size_fittings(work: Work) -> bool:
    """Size what holds the members, and say whether that changed the loads or the joints' stiffness."""
    frame, effort = work.frame, work.frame.effort
    frame.weight_factor = 0.0
    for row in range(frame.count.patterns, frame.first_service):
        frame.weight_factor = max(frame.weight_factor, work.response.loads[row, OWN_WEIGHT])
    changed = effort.size_fittings and check_restraints(work, True)
    if effort.resize and not changed:
        check_brackets(work, True)
    part_webs(frame)
    if effort.size_fittings and not changed:  # thicker packers weaken the bolts through them
        changed = size_joints(work) or check_restraints(work, True)
        part_webs(frame)
        check_bases(work, True)
    steps = ceil(fittings_mass(frame, work.stayed, True)[0] / members_mass(frame) / FITTINGS_STEP)
    if changed or steps * FITTINGS_STEP <= frame.fittings:
        return changed
    frame.fittings = steps * FITTINGS_STEP
    return True


@jitable
def assess_building(work: Work) -> float:
    """Fill the ledger and return the building's steel, or cost, per m².

    A candidate that is above its ceiling even with the fewest bolts and stays is not analysed.
    """
    frame, effort = work.frame, work.frame.effort
    if work.ledger.worst > 0:
        return nan
    if effort.resize:
        take_smallest_joints(frame)
        for station in range(frame.count.stations):
            work.stayed[station] = False
    if effort.size_fittings:
        take_smallest_fittings(frame)
    part_webs(frame)
    cost, frame.fittings = building_cost(frame, work.stayed), LEAST_FITTINGS
    if cost > frame.candidate.ceiling:
        give_up(work, inf)
        return cost
    if effort.abort_above < inf and _is_hopeless(work):
        return cost
    listed = False
    while True:
        _analyse_ultimate(work, listed)
        listed = True
        if size_joints(work):  # stiffer joints draw other forces
            continue
        restart(work)
        _check_members(work, True)
        if work.ledger.worst > effort.abort_above:
            return building_cost(frame, work.stayed)
        if not _size_fittings(work):
            break
    check_dimensions(frame, work.ledger)
    check_joints(work)
    check_restraints(work, False)
    check_brackets(work, False)
    check_bases(work, False)
    check_stability(work)
    if frame.rules.check_deflections and work.ledger.worst <= effort.abort_above:
        frame.last_row = _list_rows(work, False, frame.first_service)
        _analyse_in_service(work)
        check_equilibrium(work, frame.first_service, frame.last_row)
        check_deflections(work)
        _compare_neighbours(work)
    return building_cost(frame, work.stayed)
