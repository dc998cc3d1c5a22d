"""Purlins and side rails: checking one channel, and choosing the lightest from a catalogue."""

from collections.abc import Callable, Sequence
from math import cos, radians, sin, tan
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from coldframe.frame.model.rules import GRAVITY
from coldframe.frame.model.topology import Line
from coldframe.frame.parts.purlin_settings import SecondarySettings
from coldframe.frame.parts.sheeted_beam import SheetedBeam
from coldframe.frame.results.checks import Check, Kind
from coldframe.loads.cladding import Array
from coldframe.loads.models import EurocodeLoads
from coldframe.loads.national import NationalParameters
from coldframe.loads.purlins import Loading, loadings, pressures
from coldframe.sections.calculation import properties
from coldframe.sections.en1993.purlins import line_load
from coldframe.sections.errors import SectionError
from coldframe.sections.formulas.formula import recording
from coldframe.sections.limits import limit_breaches
from coldframe.sections.mechanics.properties import Properties
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import Steel

MEMBERS = ("purlin", "rail")
# The range of EN 1993-1-3 10.1.1(1).
MAX_DEPTH_RATIO = 233.0
MAX_LIP_RATIO = 20.0
SPANS_REMEMBERED = 128
SECTIONS_AT_ONCE = 400
# For each rung: the greatest utilisation, and the least stiffness over that of the lightest that passes.
MOST_USED = np.array([1.0, 0.94, 0.88, 0.82, 0.75, 0.7, 0.6, 0.5])
LEAST_STIFFNESS = np.array([0.0, 0.0, 0.0, 0.0, 1.0, 1.5, 2.2, 3.5])


class _Rule(NamedTuple):
    kind: Kind
    limit_state: str
    outward: bool | None  # None: either way
    utilisation: Callable[[SheetedBeam, float, float], float]

    def covers(self, loading: Loading) -> bool:
        return loading.limit_state == self.limit_state and self.outward in (None, loading.outward)


_CLOSER = "section", "spacing", "restraints"
_RULES = (
    _Rule(
        Kind("bending", "EN 1993-1-3 10.1.4.1", "resistance", _CLOSER, "M"), "uls", False, SheetedBeam.bending
    ),
    _Rule(
        Kind("free flange buckling", "EN 1993-1-3 10.1.4.2", "buckling", _CLOSER, "M"),
        "uls",
        True,
        SheetedBeam.free_flange,
    ),
    _Rule(Kind("shear", "EN 1993-1-3 6.1.5", "resistance", _CLOSER), "uls", None, SheetedBeam.shear),
    _Rule(Kind("deflection", "EN 1993-1-3 7.3", "deflection", _CLOSER), "sls", None, SheetedBeam.deflection),
)


def secondary_breaches(channel: Channel, steel: Steel) -> list[str]:
    """Why this channel cannot be a purlin or rail; empty if it can."""
    if not channel.is_plain:
        return ["the free-flange rule used here covers plain lipped channels only"]
    if breaches := limit_breaches(channel, steel):
        return breaches
    t = steel.design_thickness(channel.thickness)
    return [
        f"{name} is {size / t:.1f}, above the {limit:g} of EN 1993-1-3 10.1.1"
        for name, size, limit in (
            ("h/t", channel.depth, MAX_DEPTH_RATIO),
            ("c/t", channel.lip, MAX_LIP_RATIO),
        )
        if size / t > limit
    ]


def _deflection_limit(member: str, settings: SecondarySettings, span: float) -> float:
    over = {"purlin": settings.purlin_deflection_over, "rail": settings.rail_deflection_over}
    return span / over[member]


def secondary_checks(
    member: str,
    channel: Channel,
    loads: EurocodeLoads,
    steel: Steel,
    national: NationalParameters,
    settings: SecondarySettings,
    pitch: float,
    span: float,
    width: float,
    limit_states: Sequence[str] = ("uls", "sls"),
) -> list[Check]:
    """Each check of a "purlin" or "rail" that carries this width of sheeting, in its worst combination."""
    if breaches := secondary_breaches(channel, steel):
        raise SectionError(f"{channel.label} cannot be a {member}: {'; '.join(breaches)}")
    section = properties(channel, steel)
    limit = _deflection_limit(member, settings, span)
    beam = SheetedBeam(channel, section, steel, national, settings, span, limit)
    cladding = loads.cladding_loads(pitch, span, np.array([width], dtype=float))
    actions = pressures(member, cladding)[:, 0]
    weight = section.mass * GRAVITY * cos(radians(pitch))

    def check(rule: _Rule, loading: Loading) -> Check:
        with recording() as calls:
            q = line_load(float(actions @ loading.factors), width, loading.permanent * weight)
            # A suction that the weight outdoes leaves the free flange in tension.
            utilisation = rule.utilisation(beam, max(q, 0.0), loading.point * cladding.imposed_point)
        where = f"spanning {span / 1e3:g} m, carrying {width / 1e3:.3g} m"
        return Check(rule.kind, member, loading.name, utilisation, where, tuple(calls))

    combinations = loadings(member, loads)
    return [
        max((check(rule, x) for x in combinations if rule.covers(x)), key=lambda found: found.utilisation)
        for rule in _RULES
        if rule.limit_state in limit_states
    ]


def _own_fields(one: Properties, steel: Steel) -> tuple[float, ...]:
    """Those of a `Line` that no load changes."""
    EI, eccentricity = steel.elastic_modulus * one.Ieff, one.shear_centre - one.centroid + one.width / 2
    return one.mass, one.depth, one.core_thickness, EI, one.Weff / one.Aeff, eccentricity


class _UnitUtilisations(NamedTuple):
    """On one span: a row for each rule and loading, and a column for each section, lightest first."""

    per_line_load: Array  # under 1 N/mm
    of_weight: Array  # under its own factored weight, on a flat roof
    per_point_load: Array  # under 1 N, factored


class SecondarySizer:
    """Chooses as `secondary_checks` would, from each section's utilisation under unit loads."""

    def __init__(
        self,
        loads: EurocodeLoads,
        sections: Sequence[Channel],
        steel: Steel,
        national: NationalParameters,
        settings: SecondarySettings,
        limit_states: Sequence[str] = ("uls", "sls"),
    ) -> None:
        self.loads, self.sections, self.steel = loads, tuple(sections), steel
        self.national, self.settings = national, settings
        usable = [
            (i, properties(c, steel)) for i, c in enumerate(sections) if not secondary_breaches(c, steel)
        ]
        if not usable:
            why = "".join(f" ({c.label}: {secondary_breaches(c, steel)[0]})" for c in self.sections[:1])
            raise SectionError(f"no section can be a purlin or side rail{why}")
        self._usable: list[tuple[int, Properties]] = sorted(usable, key=lambda item: item[1].mass)
        self._rows = {
            member: [
                (r, loading)
                for loading in loadings(member, loads)
                for r, rule in enumerate(_RULES)
                if rule.covers(loading) and rule.limit_state in limit_states
            ]
            for member in MEMBERS
        }
        self._factors = {m: np.array([loading.factors for _, loading in self._rows[m]]) for m in MEMBERS}
        self._indexes = np.array([i for i, _ in self._usable], dtype=np.intp)
        self._gamma_G = max(loading.permanent for loading in loadings("purlin", loads))
        self._own = np.array([_own_fields(section, steel) for _, section in self._usable])
        self._by_span: dict[tuple[str, float], _UnitUtilisations] = {}

    def choose(self, member: str, pitch: float, span: float, widths: Array) -> tuple[NDArray[np.intp], Array]:
        """For each width and rung: the section, and the fields of its `Line`.

        The first rung is the lightest section that passes, or else the least overloaded. The later ones have
        strength or stiffness to spare.
        """
        unit, rows = self._unit_utilisations(member, span), self._rows[member]
        cladding, normal = self.loads.cladding_loads(pitch, span, widths), cos(radians(pitch))
        actions = pressures(member, cladding)
        q, utilisation = self._factors[member] @ actions * widths, np.empty((len(widths), 0))
        for first in range(0, len(self._indexes), SECTIONS_AT_ONCE):
            per_line, of_weight, per_point = (x[:, None, first : first + SECTIONS_AT_ONCE] for x in unit)
            table = q[:, :, None] * per_line  # row, width, section
            table += of_weight * normal + per_point * cladding.imposed_point
            utilisation = np.hstack((utilisation, table.max(axis=0)))
            if (utilisation.min(axis=1) <= MOST_USED[-1]).all():
                break
        EI, each = self._own[: utilisation.shape[1], 3], np.arange(len(widths))[:, None]
        lightest, used = (
            np.maximum(utilisation, 1.0).argmin(axis=1),
            utilisation[:, None],
        )  # all that pass tie
        suits = (used <= MOST_USED[:, None]) & ((EI[lightest, None] * LEAST_STIFFNESS)[..., None] <= EI)
        stiffest = (np.maximum(utilisation, 1.0) - 1e-9 * EI / EI.max()).argmin(axis=1)
        best = np.where(suits.any(axis=2), suits.argmax(axis=2), stiffest[:, None])
        best[:, 0] = lightest

        ultimate = [loading.limit_state == "uls" for _, loading in rows]
        points = np.array([loading.point for _, loading in rows])[:, None] * cladding.imposed_point
        lines, gravity = (
            np.empty((*best.shape, len(Line._fields))),
            self._factors[member][:, :4] @ actions[:4],
        )
        lines[..., 0], lines[..., 1], lines[..., 5:] = (
            self._own[best, 0],
            utilisation[each, best],
            self._own[best, 1:],
        )
        bending = [_RULES[r].kind.actions == "M" for r, _ in rows]
        lines[..., 2] = span**2 / 8 / unit.per_line_load[bending].max(axis=0)[best]
        weight = self._gamma_G * GRAVITY * lines[..., 0] * span / 2
        lines[..., 3] = (q * span / 2 + points)[ultimate].max(axis=0)[:, None] + weight
        if member == "rail":  # the wall is clad as heavily as the roof
            along = self._gamma_G * cladding.permanent / normal * widths * span / 2
        else:
            along = tan(radians(pitch)) * (gravity * widths * span / 2 + points)[ultimate].max(axis=0)
        lines[..., 4] = along[:, None] + weight * (1.0 if member == "rail" else sin(radians(pitch)))
        return self._indexes[best], lines

    def _unit_utilisations(self, member: str, span: float) -> _UnitUtilisations:
        if (known := self._by_span.get((member, span))) is not None:
            return known
        limit = _deflection_limit(member, self.settings, span)
        beams = [
            SheetedBeam(self.sections[i], section, self.steel, self.national, self.settings, span, limit)
            for i, section in self._usable
        ]
        rows = self._rows[member]
        per_line = {r: [_RULES[r].utilisation(b, 1.0, 0.0) for b in beams] for r in {r for r, _ in rows}}
        per_line_load = np.array([per_line[r] for r, _ in rows])
        per_point_load = np.zeros_like(per_line_load)
        for row, (r, loading) in enumerate(rows):
            if loading.point:
                per_point_load[row] = [_RULES[r].utilisation(b, 0.0, loading.point) for b in beams]
        weights = np.outer([x.permanent for _, x in rows], [b.section.mass * GRAVITY for b in beams])
        if len(self._by_span) >= SPANS_REMEMBERED:
            self._by_span.clear()
        unit = _UnitUtilisations(per_line_load, per_line_load * weights, per_point_load)
        self._by_span[member, span] = unit
        return unit
