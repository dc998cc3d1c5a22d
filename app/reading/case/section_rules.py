"""The steel and the sections of a case: what is named must exist, and lie within the standard's limits."""

from collections.abc import Mapping
from dataclasses import replace

from coldframe.reading.case.fields import Text, described
from coldframe.reading.case.schema import CATALOGUES, DERIVED_CATALOGUES, MEMBERS, Case
from coldframe.reading.catalogues.file import Listing, channel_from, listing_from
from coldframe.reading.catalogues.row import LeftOutError
from coldframe.reading.convert import named_sections_of, parent_catalogue_of, steel_of
from coldframe.reading.errors import all_of, printable
from coldframe.reading.files.document import Document, folded
from coldframe.sections.catalogue import find_section, standard_catalogue
from coldframe.sections.errors import SectionError
from coldframe.sections.limits import frame_breaches
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.designations import why_not_a_channel
from coldframe.sections.shapes.families import family_named
from coldframe.sections.steel import DEFAULT_GRADE, GRADES, grade_name


def settle_steel(case: Case) -> Case:
    steel = case.steel
    try:
        grade = grade_name(steel.grade) if steel.grade is not None else None
    except SectionError as error:
        raise case.error("steel.grade", str(error)) from None
    if grade is not None and steel.yield_MPa not in (None, GRADES[grade][0]):
        cause = f"{grade} yields at {GRADES[grade][0]:g} MPa; give grade or yield_MPa, not both"
        raise case.error("steel.yield_MPa", f"{cause} (to drop one with --set, make it null)")
    if grade is not None or steel.yield_MPa is None:
        steel = steel.model_copy(update={"grade": grade or DEFAULT_GRADE, "yield_MPa": None})
    try:
        full = steel_of(case.model_copy(update={"steel": steel}))
    except SectionError as error:
        raise case.error("steel.ultimate_MPa", str(error)) from None
    filled = {
        "ultimate_MPa": full.ultimate_strength,
        "coating_mm": full.coating,
        "corner_radius_mm": None
        if full.corner_ratio
        else full.corner_radius,  # else it follows the thickness
    }
    return case.model_copy(update={"steel": steel.model_copy(update=filled)})


def settle_sections(case: Case, document: Document, warnings: list[str]) -> Case:
    others: list[Channel] = []
    lists = {key: _catalogue(case, document, key, warnings, others) for key in ("catalogue", "parents")}
    case = case.model_copy(update={"sections": case.sections.model_copy(update=lists)})
    in_use = "parents" if lists["catalogue"] in DERIVED_CATALOGUES else "catalogue"
    if lists[in_use] == "standard":
        key = f"sections.{in_use}"
        standard = Listing(
            "standard", case.error(key, "").args[0], tuple((key, c) for c in standard_catalogue())
        )
        warnings += standard.usable(steel_of(case), frame_breaches)[1]

    settled: dict[str, object] = {}
    faults = []
    for key in ("family", *MEMBERS):
        try:
            if (written := getattr(case.sections, key)) is not None:
                settled[key] = (
                    _family(written) if key == "family" else _member(case, document, written, others)
                )
        except ValueError as error:
            faults.append(case.error(f"sections.{key}", str(error)))
    if faults:
        raise all_of(faults)
    if case.sections.shared_profile and len({settled.get("column"), settled.get("rafter")} - {None}) > 1:
        raise case.error(
            "sections.shared_profile", "is true, but column and rafter are fixed as two sections"
        )
    return case.model_copy(update={"sections": case.sections.model_copy(update=settled)})


def _catalogue(
    case: Case, document: Document, name: str, warnings: list[str], others: list[Channel]
) -> str | tuple[Channel, ...]:
    """`others` gains the sections that it lists and that are not lipped channels."""
    key, written = f"sections.{name}", getattr(case.sections, name)
    if isinstance(written, list | tuple):
        written = listing_from(written, document, key, "own")
    if isinstance(written, Listing):
        others += written.others
        if document.keeps_other_shapes and written.others and not written.sections:
            return written.others
        channels, left_out = written.usable(steel_of(case), frame_breaches)
        warnings += left_out
        return channels
    word = CATALOGUES.find(written)
    if word is None or (name == "parents" and word != "standard"):
        words = ", ".join(CATALOGUES.words if name == "catalogue" else CATALOGUES.words[:1])
        raise case.error(key, f"expected {words}, a file or a list of sections, not {described(written)}")
    return word


def _family(written: str) -> str:
    return family_named(written).for_frame().name


def _member(case: Case, document: Document, written: object, others: list[Channel]) -> str | Channel:
    """The section's name where that finds it again, or else the section itself."""
    named = named_sections_of(case)
    own = named[: -len(standard_catalogue())]
    if isinstance(written, Mapping):
        try:
            channel = channel_from(written)
        except LeftOutError as error:
            raise ValueError(f"cannot be used: {error.cause}") from None
        if channel not in own and (channel.name or document.keeps_other_shapes):
            channel = next((other for other in others if replace(other, listed_as="") == channel), channel)
    else:
        text = Text().read(written)
        try:
            channel = find_section(text, (*own, *others, *standard_catalogue()))
        except SectionError:
            if _may_be_derived(case, text, others if document.keeps_other_shapes else []):
                return text
            raise
    if channel.other_shape and not document.keeps_other_shapes:
        raise ValueError(
            f"{printable(channel.label)} cannot be used: {why_not_a_channel(channel.other_shape)}"
        )
    if breaches := frame_breaches(channel, steel_of(case)):
        raise ValueError(f"{printable(channel.label)} cannot be used: {'; '.join(breaches)}")
    try:
        return channel.label if find_section(channel.label, named) == channel else channel
    except SectionError:
        return channel


def _may_be_derived(case: Case, name: str, others: list[Channel]) -> bool:
    bare = folded(name).replace("_", "")
    return case.sections.catalogue in DERIVED_CATALOGUES and any(
        bare.startswith(folded(parent.label).replace("_", "")) and "x" in bare
        for parent in (*parent_catalogue_of(case), *others)
    )
