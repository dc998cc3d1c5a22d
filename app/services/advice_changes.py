"""The changes to a case that are worth trying when a check fails, the likeliest first.

Nothing here claims that a change helps: advice.py tries each one.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import reduce
from operator import getitem
from typing import Any, NamedTuple

from coldframe.frame.results.checks import Check, Remedy
from coldframe.reading import convert
from coldframe.reading.case.schema import DERIVED_CATALOGUES, Case
from coldframe.results.summary import Data
from coldframe.sections.calculation import properties
from coldframe.sections.en1993.joints.plates import PLATE_GRADES
from coldframe.sections.shapes.channel import Channel
from coldframe.services.problem import BOLT_CLASSES, SHARED_PROFILE, STRESS_AREAS, form_of, given_for

SMALLER, LARGER = (0.85, 0.7), (1.15, 1.35)
# By a word in the place of a check, the members whose sections bear on it.
_MEMBERS_AT = {
    "column": ("column", "rafter"),
    "base": ("column",),
    "rafter": ("rafter", "column"),
    "apex": ("rafter",),
    "frame": ("column", "rafter"),
    "": ("knee",),
}
_CARRIED_BY = {"column": "rail", "rafter": "purlin"}
_BRACE_WITH_BRACKETS = "buckling of the brace with its brackets", "buckling of the knee bracket"


class Change(NamedTuple):
    verb: str
    values: dict[str, Any]  # by the case's keys


Steps = list[Change]  # of one key in one direction, each further than the last


def _numbers(key: str, now: float, values: list[float]) -> Steps:
    return [Change("Raise" if new > now else "Lower", {key: new}) for new in values if 0 < new != now]


def _scaled(key: str, now: float, factors: tuple[float, ...]) -> Steps:
    return _numbers(key, now, [round(now * factor, 0 if key.endswith("deg") else 2) for factor in factors])


def _next_in(key: str, listed: list[str], now: str) -> Steps:
    return [Change("Change", {key: value}) for value in listed[listed.index(now) + 1 :][:2]]


def _closer_frames(case: Case, design: Data, utilisation: float) -> Steps:
    now, first = design["spacing_m"], min(1.03 * utilisation, 2.0)
    if "bays" not in design or case.frame.length_m is None:
        return _scaled("frame.spacing_m", now, (1 / first, 0.8 / first))
    counts = (math.ceil(design["bays"] * factor) for factor in (first, 1.25 * first))
    return _numbers("frame.spacing_m", now, [math.ceil(1e3 * case.frame.length_m / n) / 1e3 for n in counts])


def _other_section(case: Case, member: str, sections: list[str]) -> Steps:
    shared = case.sections.shared_profile and member in SHARED_PROFILE
    keys = [f"sections.{name}" for name in (SHARED_PROFILE if shared else (member,))]
    return [Change("Change", dict.fromkeys(keys, section)) for section in dict.fromkeys(sections)]


def _section_of(design: Data, member: str) -> Channel:
    return Channel.from_dict(design["sections"].get(member) or design[f"{member}s"]["section"])


def _other_thickness(case: Case, design: Data, member: str, factors: tuple[float, ...]) -> Steps:
    own = _section_of(design, member)
    size = f"{own.depth:g}x{own.width:g}x{own.lip:g}"
    return _other_section(case, member, [f"{size}x{round(own.thickness * f, 1):g}" for f in factors])


def _stronger_section(case: Case, design: Data, member: str, utilisation: float) -> Steps:
    """The lightest in the catalogue that may do, then its strongest; failing those, a thicker one."""
    steel, own = convert.steel_of(case), _section_of(design, member)
    now = properties(own, steel).Weff
    listed = {section: properties(section, steel) for section in convert.parent_catalogue_of(case)}
    stronger = [s for s, its in listed.items() if its.Weff > 1.05 * now and s.thickness >= own.thickness]
    if not stronger:
        return _other_thickness(case, design, member, LARGER)
    strongest = max(stronger, key=lambda section: listed[section].Weff)
    enough = (section for section in stronger if listed[section].Weff >= utilisation * now)
    chosen = min(enough, key=lambda section: listed[section].mass, default=strongest), strongest
    by_size = case.sections.catalogue in DERIVED_CATALOGUES  # whose names are not the parents'
    return _other_section(case, member, [s.dimensions if by_size else s.label for s in chosen])


def _dimensions(case: Case, design: Data, growing: bool) -> Iterator[Steps]:
    """Each of the form's own variables that the case gives, first one way and then the other."""
    for factors in (LARGER, SMALLER) if growing else (SMALLER, LARGER):
        for variable in form_of(case).variables.values():
            if given_for(case, variable) is not None:
                now: Any = reduce(getitem, variable.key.split("."), design)
                yield _scaled(f"frame.{variable.key}", now, factors)


def _lower_clear_height(case: Case, utilisation: float) -> Steps:
    needed = case.frame.clear_height_m or 0.0
    return _numbers("frame.clear_height_m", needed, [math.floor(100 * needed / utilisation) / 100])


def _better_connectors(case: Case, design: Data, member: str) -> Iterator[Steps]:
    """Closer ones start from the member's own spacing, which may be less than the case allows."""
    yield _next_in("joints.connectors", ["ordinary", "fitted"], case.joints.connectors)
    now = design["connectors"][member]["widest_spacing_m"]
    yield _scaled("frame.connector_spacing_m", now, (0.65, 0.4))


def _remedy(design: Data, check: Check) -> Remedy:
    """A pair that buckles may do with connectors that join it better."""
    first, *rest = check.kind.remedy
    of_a_pair = check.member in design["sections"] or check.name in _BRACE_WITH_BRACKETS
    return (
        first,
        *["connectors"] * ("connectors" in design and of_a_pair and check.kind.mode == "buckling"),
        *rest,
    )


def _members_for(check: Check) -> tuple[str, ...]:
    if check.member in ("purlin", "rail"):
        return (check.member,)
    members = next(own for word, own in _MEMBERS_AT.items() if word in check.member)
    return members[:1] if check.kind.mode == "dimension" else members


def changes_to_try(case: Case, design: Data, check: Check) -> Iterator[Steps]:
    """In the order of the check's remedy. `case` holds one frame, and `design` is it as a result gives it."""
    used, members, frame, joints = check.utilisation, _members_for(check), case.frame, case.joints
    remedies: dict[str, Callable[[], Iterable[Steps]]] = {
        "section": lambda: (_stronger_section(case, design, member, used) for member in members),
        "thickness": lambda: (_other_thickness(case, design, members[0], by) for by in (LARGER, SMALLER)),
        "spacing": lambda: [_closer_frames(case, design, used)],
        "dimensions": lambda: _dimensions(case, design, growing=check.kind.mode != "dimension"),
        "restraints": lambda: [_scaled("frame.restraint_spacing_m", frame.restraint_spacing_m, (0.75, 0.55))],
        "pitch": lambda: (_scaled("frame.pitch_deg", design["pitch_deg"], by) for by in ((1.4, 2), SMALLER)),
        "clear height": lambda: [_lower_clear_height(case, used)],
        "bolt": lambda: [_next_in("joints.bolt", [*STRESS_AREAS], joints.bolt)],
        "smaller bolt": lambda: [_next_in("joints.bolt", [*reversed(STRESS_AREAS)], joints.bolt)],
        "bolt class": lambda: [_next_in("joints.bolt_class", [*BOLT_CLASSES], joints.bolt_class)],
        "plate grade": lambda: [_next_in("joints.plate_grade", [*PLATE_GRADES], joints.plate_grade)],
        "purlin": lambda: [_stronger_section(case, design, _CARRIED_BY[check.member], used)],
        "connectors": lambda: _better_connectors(case, design, members[0]),
    }
    for remedy in dict.fromkeys(_remedy(design, check)):
        yield from remedies[remedy]()
