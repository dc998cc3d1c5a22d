"""From the keys that a user gave to a complete case: every rule that joins one key to another."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from operator import attrgetter
from typing import Any

from pydantic import ValidationError

from coldframe.reading.case.bases import BASES
from coldframe.reading.case.frame_rules import settle_frame
from coldframe.reading.case.keys import explained, leaves
from coldframe.reading.case.load_rules import check_load_range, settle_loads
from coldframe.reading.case.schema import FORMAT, Case, Provenance
from coldframe.reading.case.section_rules import settle_sections, settle_steel
from coldframe.reading.catalogues.file import Listing
from coldframe.reading.errors import InputError, all_of
from coldframe.reading.files.document import Document, folded, is_within
from coldframe.reading.files.quantities import Quantity

MOST_CANDIDATES = 20_000_000  # population x generations x runs


def value_at(data: Any, key: str) -> Any:
    """What lies at a dotted key of mappings whose own keys are folded; None if nothing does."""
    for part in folded(key).split("."):
        data = data.get(part) if isinstance(data, Mapping) else None
    return data


def as_written(document: Document) -> Case:
    """Each key read by itself: the defaults that depend on other keys are still placeholders."""
    _check_format(document)
    try:
        case = Case.model_validate(document.data)
    except ValidationError as error:
        raise explained(error, Case, document) from None
    case._provenance = Provenance(document)
    return case


def completed(document: Document) -> Case:
    case = written = as_written(document)
    faults: list[InputError] = []
    warnings: list[str] = []
    _check_basis(case, document)
    with _noted(faults):
        case = settle_frame(case, warnings)
    with _noted(faults):
        case = settle_loads(case, document, warnings)
        if not faults:
            check_load_range(case, warnings)
    with _noted(faults):
        case = settle_sections(settle_steel(case), document, warnings)
    faults += _settings_faults(case)
    if faults:
        raise all_of(faults)
    case = _with_remaining_defaults(case)

    given = {key for key, _, was_set in leaves(written) if was_set}
    left_out = [key for _, keys in BASES[case.basis].left_out for key in keys]
    defaults = tuple(
        key
        for key, _, _ in leaves(case)
        if key not in given and not any(is_within(key, outer) for outer in left_out)
    )
    catalogue: object = written.sections.catalogue
    if isinstance(case.sections.catalogue, str):
        name = case.sections.catalogue
    else:
        name = catalogue.name if isinstance(catalogue, Listing) else "own"
    case._provenance = replace(
        case._provenance,
        defaults_taken=defaults,
        warnings=tuple(dict.fromkeys(warnings)),
        catalogue_name=name,
    )
    return case


@contextmanager
def _noted(faults: list[InputError]) -> Iterator[None]:
    try:
        yield
    except InputError as fault:
        faults.append(fault)


def _check_format(document: Document) -> None:
    """Before all else, since a newer layout's keys would all be unknown."""
    try:
        number = Quantity("", FORMAT + 1, 1e9, whole=True).read(value_at(document.data, "format"))
    except ValueError:
        return
    raise document.error("format", f"{number} is newer than this coldframe, which reads {FORMAT}; upgrade it")


def _check_basis(case: Case, document: Document) -> None:
    basis = BASES[case.basis]
    faults = [
        case.error(key, f"is not used on the {case.basis} basis, which {reason}; remove it, or use eurocode")
        for reason, keys in basis.left_out
        for key in keys
        if value_at(document.data, key) is not None
    ]
    faults += [
        case.error(key, f"is required on the {case.basis} basis")
        for key in basis.required
        if attrgetter(key)(case) is None
    ]
    if faults:
        raise all_of(faults)


def _settings_faults(case: Case) -> list[InputError]:
    faults = []
    if "uls" not in case.limit_states:
        faults.append(case.error("limit_states", "must include uls: a frame is always checked for strength"))
    element, search = case.element, case.optimiser
    for size in ("depth", "width", "lip"):
        least, greatest = getattr(element, f"min_{size}_mm"), getattr(element, f"max_{size}_mm")
        if greatest is not None and least > greatest:
            cause = f"min_{size}_mm ({least:g}) is above max_{size}_mm ({greatest:g})"
            faults.append(case.error("element", cause))
    if (count := search.population * search.generations * search.runs) > MOST_CANDIDATES:
        cause = f"population x generations x runs is {count:,}, above the limit of {MOST_CANDIDATES:,}"
        faults.append(case.error("optimiser", cause))
    return faults


def _with_remaining_defaults(case: Case) -> Case:
    joints, rates = case.joints, case.rates
    if "hole_clearance_mm" not in joints.model_fields_set:
        joints = joints.model_copy(update={"hole_clearance_mm": 1.0 if joints.diameter_mm <= 12 else 2.0})
    if "slip_mm" not in joints.model_fields_set:
        joints = joints.model_copy(update={"slip_mm": joints.hole_clearance_mm / 2})
    if rates is not None:
        unset = {"secondary_per_kg", "fittings_per_kg"} - rates.model_fields_set
        rates = rates.model_copy(update=dict.fromkeys(unset, rates.frame_per_kg))
    states = ("uls", "sls") if "sls" in case.limit_states else ("uls",)
    return case.model_copy(update={"joints": joints, "rates": rates, "limit_states": states})
