"""From a case, in the user's units, to what the calculations take, in N, mm and MPa."""

import math
from dataclasses import fields

from coldframe.frame.parts.purlin_settings import SecondarySettings
from coldframe.loads.national import NationalParameters, national_parameters
from coldframe.loads.site import Actions, Building, ExternalCase, ExternalTable, Opening, Wind
from coldframe.optim.algorithms.ga_settings import GASettings
from coldframe.optim.sections.element_settings import ElementSettings, Manufacturing
from coldframe.reading.case.fields import Range, ends
from coldframe.reading.case.load_keys import ExternalKeys
from coldframe.reading.case.schema import DERIVED_CATALOGUES, MEMBERS, Case
from coldframe.sections.catalogue import find_section, standard_catalogue
from coldframe.sections.errors import SectionError
from coldframe.sections.limits import frame_breaches
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import Steel, steel_for

SURFACES = ("windward_wall", "windward_roof", "leeward_roof", "leeward_wall")


def millimetres(metres: float) -> float:
    """Without the binary residue: 4.35 m is 4350 mm, not 4349.999999999999."""
    return round(metres * 1e3, 9)


def _megapascals(pressure: float | None) -> float | None:
    return None if pressure is None else pressure / 1e3


def steel_of(case: Case) -> Steel:
    steel = case.steel
    return steel_for(
        case.basis,
        grade=steel.grade,
        yield_strength=steel.yield_MPa,
        ultimate_strength=steel.ultimate_MPa,
        coating=steel.coating_mm,
        corner_radius=steel.corner_radius_mm,
        tolerance=steel.thickness_tolerance_percent,
    )


def building_of(case: Case) -> Building:
    frame = case.frame
    length = None if frame.length_m is None else millimetres(frame.length_m)
    return Building(millimetres(frame.span_m), millimetres(frame.eaves_height_m), length)


def actions_of(case: Case) -> Actions:
    loads, wind, opening = case.loads, case.loads.wind, case.loads.wind.dominant_opening
    return Actions(
        permanent=loads.permanent_kN_m2 / 1e3,
        services=loads.services_kN_m2 / 1e3,
        imposed=(loads.imposed_kN_m2 or 0.0) / 1e3,
        ground_snow=_megapascals(loads.ground_snow_kN_m2),
        roof_snow=_megapascals(loads.snow_kN_m2),
        snow_exposure=loads.snow_exposure,
        snow_thermal=loads.snow_thermal,
        wind=Wind(
            peak_pressure=_megapascals(wind.peak_pressure_kN_m2),
            basic_velocity=wind.basic_velocity_m_s,
            terrain=wind.terrain,
            orography=wind.orography,
            internal=wind.internal,
            external=None if wind.external is None else _external_table(wind.external),
            dominant_opening=None if opening is None else Opening(opening.wall, opening.ratio),
        ),
        equation=loads.equation,
    )


def _external_table(external: ExternalKeys) -> ExternalTable:
    pitches = external.pitch_deg or ()
    cases = []
    for number, case in enumerate(external.cases, 1):
        rows = (getattr(case, surface) for surface in SURFACES)
        spread = (row * len(pitches) if pitches and len(row) == 1 else row for row in rows)
        cases.append(ExternalCase(case.name or f"case {number}", *spread))
    return ExternalTable(pitches, tuple(cases))


def national_of(case: Case) -> NationalParameters:
    if isinstance(case.national_annex, str):
        return national_parameters(case.national_annex)
    overrides = dict(case.national_annex)
    return national_parameters(overrides.pop("base"), overrides)


def secondary_settings_of(case: Case) -> SecondarySettings:
    limits = case.deflection_limits
    return SecondarySettings(case.sheeting.fasteners_per_m, limits.purlin_over, limits.rail_over)


def element_settings_of(case: Case) -> ElementSettings:
    """The case's seed and search size are the frame's: one catalogue serves every seed."""
    element = case.element
    return ElementSettings(
        spans=tuple(millimetres(span) for span in element.spans_m),
        loads=element.loads_kN_m,
        restraint_spacing=millimetres(case.frame.restraint_spacing_m),
        limits=Manufacturing(
            min_depth=element.min_depth_mm,
            max_depth=element.max_depth_mm,
            min_width=element.min_width_mm,
            min_lip=element.min_lip_mm,
            max_width=element.max_width_mm or math.inf,
            max_lip=element.max_lip_mm or math.inf,
            step=element.step_mm,
        ),
        family=case.sections.family,
    )


def ga_settings_of(case: Case) -> GASettings:
    names = {field.name for field in fields(GASettings)}
    return GASettings(**{name: value for name, value in case.optimiser if name in names})


def parent_catalogue_of(case: Case) -> tuple[Channel, ...]:
    """The sections to choose from, or to derive from: all within the limits for this case's steel."""
    sections = case.sections
    listed = sections.parents if sections.catalogue in DERIVED_CATALOGUES else sections.catalogue
    if not isinstance(listed, str):
        return listed
    steel = steel_of(case)
    return tuple(channel for channel in standard_catalogue() if not frame_breaches(channel, steel))


def named_sections_of(case: Case) -> tuple[Channel, ...]:
    """Where a fixed member's name is looked up: the user's own sections come before the standard ones."""
    lists = (case.sections.catalogue, case.sections.parents, standard_catalogue())
    return tuple(channel for listed in lists if not isinstance(listed, str) for channel in listed)


def fixed_sections_of(case: Case) -> dict[str, Channel | str]:
    """The fixed members. One that stays text is to be found in the derived catalogue."""
    fixed: dict[str, Channel | str] = {}
    for member in MEMBERS:
        if (written := getattr(case.sections, member)) is not None:
            try:
                is_text = isinstance(written, str)
                fixed[member] = find_section(written, named_sections_of(case)) if is_text else written
            except SectionError:
                fixed[member] = written
    return fixed


def bay_counts(length: float, spacing: float | Range) -> range:
    """The whole numbers of bays whose spacing lies in the range."""
    least, greatest = ends(spacing)
    return range(max(1, math.ceil(length / greatest - 1e-9)), math.floor(length / least + 1e-9) + 1)


def bay_counts_of(case: Case) -> range:
    """Empty for a case that has no length."""
    frame = case.frame
    return range(0) if frame.length_m is None else bay_counts(frame.length_m, frame.spacing_m)
