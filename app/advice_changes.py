"""The changes to a case that are worth trying when a check fails, the likeliest first.

Nothing here claims that a change helps: advice.py tries each one.
"""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from coldframe.cases import convert
from coldframe.cases.problem import BOLT_CLASSES, STRESS_AREAS
from coldframe.cases.schema import DERIVED_CATALOGUES, Case
from coldframe.frame.findings import Check
from coldframe.result_data import Data
from coldframe.sections.calculation import properties
from coldframe.sections.channel import Channel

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
    shared = case.sections.shared_profile and member in ("column", "rafter")
    keys = ("sections.column", "sections.rafter") if shared else (f"sections.{member}",)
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


def _knee(case: Case, design: Data, factors: tuple[float, ...]) -> Iterator[Steps]:
    for key, given in case.frame.knee:
        if given is not None:
            yield _scaled(f"frame.knee.{key}", design["knee"][key], factors)


def _for_a_dimension(case: Case, design: Data, check: Check, member: str) -> Iterator[Steps]:
    if check.clause == "frame.clear_height_m" and (needed := case.frame.clear_height_m):
        yield _numbers(check.clause, needed, [math.floor(100 * needed / check.utilisation) / 100])
    yield from _knee(case, design, SMALLER)
    yield from _knee(case, design, LARGER)
    yield _next_in("joints.bolt", [*reversed(STRESS_AREAS)], case.joints.bolt)
    yield _stronger_section(case, design, member, check.utilisation)
    yield _other_thickness(case, design, member, LARGER)
    yield _other_thickness(case, design, member, SMALLER)


def changes_to_try(case: Case, design: Data, check: Check) -> Iterator[Steps]:
    """`case` holds one frame, and `design` is that frame as a result gives it."""
    used, members = check.utilisation, next(own for word, own in _MEMBERS_AT.items() if word in check.member)
    closer = _closer_frames(case, design, used)
    more_restraints = _scaled("frame.restraint_spacing_m", case.frame.restraint_spacing_m, (0.75, 0.55))
    if check.member in ("purlin", "rail"):
        yield from (_stronger_section(case, design, check.member, used), closer, more_restraints)
        return
    if check.combination == "any":
        yield from _for_a_dimension(case, design, check, members[0])
        yield closer
        return
    if check.member.startswith("joint"):
        yield _next_in("joints.bolt", [*STRESS_AREAS], case.joints.bolt)
        if check.name == "bolt shear":
            yield _next_in("joints.bolt_class", [*BOLT_CLASSES], case.joints.bolt_class)
    yield from (_stronger_section(case, design, member, used) for member in members)
    yield closer
    yield from _knee(case, design, LARGER)
    yield from _knee(case, design, SMALLER)
    yield more_restraints
    yield from (_scaled("frame.pitch_deg", design["pitch_deg"], factors) for factors in ((1.4, 2), SMALLER))
