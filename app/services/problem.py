"""From a case to the frame's problem, and to the space that a search for it covers."""

import math
from collections.abc import Callable
from operator import attrgetter

from coldframe.frame.engine.basis import BASES
from coldframe.frame.engine.problem import Problem
from coldframe.frame.forms.duopitch import KneeBracedDuopitch
from coldframe.frame.forms.form import PITCH, SPACING, Form, Variable
from coldframe.frame.model.rules import DesignParameters
from coldframe.frame.parts.part import SimpleSpans
from coldframe.frame.parts.purlins import MEMBERS as SECONDARY
from coldframe.frame.parts.purlins import secondary_breaches
from coldframe.loads.models import EurocodeLoads, PaperLoads
from coldframe.optim.buildings.bounds import Bounds, Interval
from coldframe.reading import convert
from coldframe.reading.case.fields import Range, ends
from coldframe.reading.case.schema import DERIVED_CATALOGUES, Case
from coldframe.reading.convert import millimetres
from coldframe.sections.catalogue import find_section, standard_catalogue
from coldframe.sections.en1993.joints.plates import PLATE_GRADES
from coldframe.sections.errors import SectionError
from coldframe.sections.shapes.channel import Channel

Progress = Callable[[int, int], None]

# Tensile stress areas in mm² (ISO 898-1), and fub with αv (EN 1993-1-8 Table 3.1, EN 1993-1-3 Table 8.4).
STRESS_AREAS = {"M10": 58.0, "M12": 84.3, "M16": 157.0, "M20": 245.0}
BOLT_CLASSES = {"4.6": (400.0, 0.6), "5.6": (500.0, 0.6), "8.8": (800.0, 0.6), "10.9": (1000.0, 0.5)}
SHARED_PROFILE = "column", "rafter"  # the sections that `sections.shared_profile` makes one


def _frame_rules(case: Case) -> DesignParameters:
    frame, steel, actions, limits = (
        case.frame,
        convert.steel_of(case),
        convert.actions_of(case),
        case.deflection_limits,
    )
    return DesignParameters(
        span=millimetres(frame.span_m),
        height=millimetres(frame.eaves_height_m),
        restraint_spacing=millimetres(frame.restraint_spacing_m),
        E=steel.elastic_modulus,
        G=steel.shear_modulus,
        f_y=steel.yield_strength,
        f_u=steel.ultimate_strength,
        sway_over=limits.eaves_height_over,
        apex_over=limits.span_over,
        check_deflections="sls" in case.limit_states,
        permanent=actions.permanent,
        services=actions.services,
        least_critical_factor=BASES[case.basis].least_critical_factor,
    )


def _building_rules(case: Case, loads: EurocodeLoads) -> DesignParameters:
    frame, joints, national = case.frame, case.joints, loads.national
    strength, shear_factor = BOLT_CLASSES[joints.bolt_class]
    rules = _frame_rules(case)._replace(
        gamma_M0=national.gamma_M0,
        gamma_M1=national.gamma_M1,
        gamma_M2=national.gamma_M2,
        connector_spacing=millimetres(frame.connector_spacing_m),
        length=millimetres(frame.length_m or 0.0),
        clear_height=millimetres(frame.clear_height_m or 0.0),
        rafter_over=case.deflection_limits.rafter_over,
        between_frames_over=case.deflection_limits.between_frames_over,
        sway_imperfection=loads.sway_imperfection,
        bolt_diameter=joints.diameter_mm,
        hole_diameter=joints.diameter_mm + joints.hole_clearance_mm,
        bolt_stress_area=STRESS_AREAS[joints.bolt],
        bolt_strength=strength,
        bolt_shear_factor=shear_factor,
        slip=joints.slip_mm,
        plate_f_y=PLATE_GRADES[joints.plate_grade][0],
        plate_f_u=PLATE_GRADES[joints.plate_grade][1],
        fitted_connectors=joints.connectors == "fitted",
        base_stiffness=joints.base_stiffness_kNm_rad * 1e6,
    )
    if (rates := case.rates) is None:
        return rules
    return rules._replace(
        frame_rate=rates.frame_per_kg,
        secondary_rate=rates.secondary_per_kg,
        fittings_rate=rates.fittings_per_kg,
        rate_per_bolt=rates.per_bolt,
        rate_per_frame=rates.per_frame,
    )


def catalogue_of(case: Case, progress: Progress | None = None) -> tuple[Channel, ...]:
    """The sections that the case's catalogue lists; for tailored, those that it starts from."""
    parents = convert.parent_catalogue_of(case)
    if case.sections.catalogue not in DERIVED_CATALOGUES:
        return parents
    from coldframe.optim.sections.derived import optimised_catalogue

    return optimised_catalogue(parents, convert.steel_of(case), convert.element_settings_of(case), progress)


def fixed_members_of(case: Case) -> dict[str, Channel]:
    fixed = {}
    for member, section in convert.fixed_sections_of(case).items():
        try:
            fixed[member] = find_section(section, catalogue_of(case)) if isinstance(section, str) else section
        except SectionError as error:
            raise case.error(f"sections.{member}", str(error)) from None
    return fixed


def _secondary_sections(
    case: Case, member: str, catalogue: Callable[[], tuple[Channel, ...]]
) -> tuple[Channel, ...]:
    """The fixed one, or those of the catalogue that the rules cover; failing any, the standard ones."""
    steel, fixed = convert.steel_of(case), fixed_members_of(case).get(member)
    if fixed is not None:
        if breaches := secondary_breaches(fixed, steel):
            raise case.error(
                f"sections.{member}", f"{fixed.label} cannot be a {member}: {'; '.join(breaches)}"
            )
        return (fixed,)
    for sections in (catalogue(), standard_catalogue()):
        if usable := tuple(section for section in sections if not secondary_breaches(section, steel)):
            return usable
    raise case.error("sections.catalogue", f"no section in it can be a {member}")


def form_of(case: Case) -> Form:
    return KneeBracedDuopitch()


def variables_of(form: Form) -> dict[str, Variable]:
    """Those that a case has a key for, by their names in the layout."""
    return {"pitch_deg": PITCH, "spacing": SPACING, **form.variables}


def given_for(case: Case, variable: Variable) -> float | Range | None:
    """None if the variable follows from the others."""
    given: float | Range | None = attrgetter(variable.key)(case.frame)
    return given


def problem_of(case: Case, catalogue: tuple[Channel, ...] | None = None) -> Problem:
    """Purlins and rails come from `catalogue`, which is by default the case's own."""
    basis, form, steel = BASES[case.basis], form_of(case), convert.steel_of(case)
    building, actions = convert.building_of(case), convert.actions_of(case)
    if not basis.whole_building:
        return Problem(basis, form, _frame_rules(case), PaperLoads(building, actions), steel)
    loads = EurocodeLoads(building, actions, convert.national_of(case))
    settings, states = convert.secondary_settings_of(case), ("uls", *{"sls"} & {*case.limit_states})
    parts = tuple(
        SimpleSpans(
            name,
            _secondary_sections(case, name, lambda: catalogue or catalogue_of(case)),
            loads,
            steel,
            settings,
            states,
        )
        for name in SECONDARY
    )
    return Problem(basis, form, _building_rules(case, loads), loads, steel, parts)


def _interval(value: float | Range | None, scale: float, decimals: int) -> Interval:
    """A fixed value stays as written. A range narrows to the buildable values inside it, if it has any."""
    low, high = (round(end * scale, 6) for end in ends(value or 0.0))
    step = 10**decimals
    inner = math.ceil(low * step - 1e-6) / step, math.floor(high * step + 1e-6) / step
    return Interval(*inner, decimals) if inner[0] <= inner[1] and low < high else Interval(low, low, decimals)


def bounds_of(case: Case) -> Bounds:
    form, fixed, whole = form_of(case), fixed_members_of(case), BASES[case.basis].whole_building
    bays = convert.bay_counts_of(case) if whole else range(1)
    intervals = {"bays": Interval(bays[0], bays[-1], 0)} | {
        name: _interval(given_for(case, variable), variable.scale, variable.decimals)
        for name, variable in variables_of(form).items()
    }
    shared = SHARED_PROFILE if case.sections.shared_profile else ()
    if profile := next((fixed[member] for member in shared if member in fixed), None):
        fixed |= dict.fromkeys(shared, profile)
    return Bounds(
        form,
        {name: intervals[name] for name in form.layout._fields},
        length=millimetres(case.frame.length_m or 0.0) if whole else 0.0,
        members=tuple(fixed.get(member) for member in form.sections),
        shared=tuple(map(form.sections.index, shared)),
    )
