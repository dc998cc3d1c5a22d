"""The loads of a case: each is given once, in one way, and the building lies within the rules' range."""

from itertools import pairwise
from operator import attrgetter

from coldframe.loads.cautions import cautions
from coldframe.loads.errors import LoadError
from coldframe.loads.site import check_paper_range, check_range
from coldframe.reading.case.bases import BASES
from coldframe.reading.case.fields import ends
from coldframe.reading.case.load_keys import ExternalKeys
from coldframe.reading.case.national_file import ANNEX, national_overrides
from coldframe.reading.case.schema import Case
from coldframe.reading.convert import SURFACES, actions_of, building_of, national_of
from coldframe.reading.errors import InputError, all_of
from coldframe.reading.files.document import Document

_NOT_BOTH = "not both (to drop one with --set, make it null)"
# Beyond these, a wrong unit is likelier than a real site.
_USUAL_AT_MOST = {
    "permanent_kN_m2": 3,
    "services_kN_m2": 3,
    "imposed_kN_m2": 5,
    "ground_snow_kN_m2": 15,
    "snow_kN_m2": 12,
    "wind.peak_pressure_kN_m2": 6,
    "wind.basic_velocity_m_s": 50,
}


def settle_loads(case: Case, document: Document, warnings: list[str]) -> Case:
    faults = [*_snow_faults(case, warnings), *_wind_faults(case, warnings)]
    if (external := case.loads.wind.external) is not None:
        faults += _external_faults(case, external)
    for key, usual in _USUAL_AT_MOST.items():
        if (value := attrgetter(key)(case.loads) or 0) > usual:
            warnings.append(f"loads.{key}: {value:g} is unusually high; check its unit")
    written: object = case.national_annex
    try:
        if isinstance(written, Document):
            annex: object = national_overrides(written.data, written, "")
        else:
            annex = ANNEX.find(written) or national_overrides(written, document, "national_annex")
    except InputError as fault:
        faults.append(fault)
    if faults:
        raise all_of(faults)
    case = case.model_copy(update={"national_annex": annex})
    if case.loads.imposed_kN_m2 is not None:
        return case
    imposed = {"imposed_kN_m2": round(national_of(case).imposed * 1e3, 9)}
    return case.model_copy(update={"loads": case.loads.model_copy(update=imposed)})


def check_load_range(case: Case, warnings: list[str]) -> None:
    pitches = ends(case.frame.pitch_deg)
    try:
        if BASES[case.basis].whole_building:
            site = building_of(case), actions_of(case), national_of(case)
            check_range(*site, *pitches)
            warnings += cautions(*site, pitches)
        else:
            check_paper_range(actions_of(case), *pitches)
    except LoadError as error:
        raise case.error(error.key, str(error)) from None


def _snow_faults(case: Case, warnings: list[str]) -> list[InputError]:
    loads = case.loads
    if loads.ground_snow_kN_m2 is None and loads.snow_kN_m2 is None:
        cause = "is required, or snow_kN_m2 for the snow on the roof; write 0 if there is none"
        return [case.error("loads.ground_snow_kN_m2", cause)]
    if loads.ground_snow_kN_m2 is not None and loads.snow_kN_m2 is not None:
        return [case.error("loads.snow_kN_m2", f"give this or ground_snow_kN_m2, {_NOT_BOTH}")]
    for key in ("snow_exposure", "snow_thermal"):
        if loads.snow_kN_m2 is not None and getattr(loads, key) != 1:
            warnings.append(f"loads.{key} has no effect: snow_kN_m2 is already the load on the roof")
    return []


def _wind_faults(case: Case, warnings: list[str]) -> list[InputError]:
    wind = case.loads.wind
    if wind.peak_pressure_kN_m2 is None:
        if wind.basic_velocity_m_s is None:
            cause = "give basic_velocity_m_s and terrain, or peak_pressure_kN_m2"
            return [case.error("loads.wind", cause)]
        if wind.terrain is None:
            cause = "is required with a velocity: 0 (sea), I (plains), II (fields), III (villages), IV (city)"
            return [case.error("loads.wind.terrain", cause)]
    elif wind.basic_velocity_m_s is not None:
        return [case.error("loads.wind.peak_pressure_kN_m2", f"give this or basic_velocity_m_s, {_NOT_BOTH}")]
    else:
        unused = {"terrain": wind.terrain is not None, "orography": wind.orography != 1}
        cause = "has no effect: peak_pressure_kN_m2 already includes it"
        warnings += [f"loads.wind.{key} {cause}" for key, is_given in unused.items() if is_given]
    return []


def _external_faults(case: Case, external: ExternalKeys) -> list[InputError]:
    key, pitches = "loads.wind.external", external.pitch_deg or ()
    if any(second <= first for first, second in pairwise(pitches)):
        return [case.error(f"{key}.pitch_deg", "must rise from each value to the next")]
    return [
        case.error(
            f"{key}.cases.{index}.{surface}",
            f"has {count} coefficients where {key}.pitch_deg has {len(pitches)} pitches",
        )
        for index, row in enumerate(external.cases)
        for surface in SURFACES
        if (count := len(getattr(row, surface))) not in (1, len(pitches))
    ]
