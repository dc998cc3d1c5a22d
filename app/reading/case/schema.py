"""A case, key for key as it stands in the YAML file.

A default that depends on other keys is a placeholder here, which `completion.py` fills in.
"""

from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import PrivateAttr

from coldframe.frame.parts.purlin_settings import SecondarySettings
from coldframe.loads.national import ANNEXES
from coldframe.optim.algorithms.ga_settings import GASettings
from coldframe.optim.sections.element_settings import STEP_RANGE, ElementSettings, Manufacturing
from coldframe.reading.case.bases import BASES
from coldframe.reading.case.fields import Choice, Range, ReadLater, Searched, Several, Switch, Text
from coldframe.reading.case.keys import Keys, note, plain
from coldframe.reading.case.load_keys import LoadKeys
from coldframe.reading.errors import InputError
from coldframe.reading.files.document import Document
from coldframe.reading.files.quantities import Quantity
from coldframe.sections.en1993.joints.plates import PLATE_GRADES
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import FREE_TOLERANCE, TOLERANCE_RANGE, YIELD_RANGE

FORMAT = 1
MEMBERS = ("column", "rafter", "knee", "purlin", "rail")
DERIVED_CATALOGUES = ("optimised", "tailored")
CATALOGUES = Choice(("standard", *DERIVED_CATALOGUES), {"optimized": "optimised"})


class KneeKeys(Keys):
    depth_m: Annotated[
        float | Range | None, Searched(Quantity("m", 0.05, 50)), note("Down the column from the eaves.")
    ] = None
    angle_deg: Annotated[
        float | Range | None, Searched(Quantity("deg", 5, 85)), note("Between the brace and the column.")
    ] = None
    length_m: Annotated[float | Range | None, Searched(Quantity("m", 0.05, 50)), note("Of the brace.")] = None


class FrameKeys(Keys):
    span_m: Annotated[float, Quantity("m", 2, 200), note("Between the columns' centre lines.")]
    eaves_height_m: Annotated[float, Quantity("m", 1, 50), note("From the base to the eaves joint.")]
    length_m: Annotated[float | None, Quantity("m", 1, 999), note("Of the building, along the ridge.")] = None
    pitch_deg: Annotated[
        float | Range, Searched(Quantity("deg", 1, 60)), note("Of the roof: a number, or {min, max}.")
    ] = BASES["eurocode"].pitch_deg
    spacing_m: Annotated[
        float | Range, Searched(Quantity("m", 0.3, 50)), note("Between frames: a number, or {min, max}.")
    ] = BASES["eurocode"].spacing_m
    knee: Annotated[KneeKeys, note("Any two of these place the brace; each is a number, or {min, max}.")] = (
        KneeKeys()
    )
    restraint_spacing_m: Annotated[
        float, Quantity("m", 0.3, 3), note("At most, between purlins or rails.")
    ] = 1.3
    clear_height_m: Annotated[float | None, Quantity("m", 0, 50), note("No knee brace comes lower.")] = None
    connector_spacing_m: Annotated[
        float, Quantity("m", 0.1, 1.5), note("Between the bolts that join a pair of channels.")
    ] = 0.6


class SteelKeys(Keys):
    grade: Annotated[str | None, Text(), note("Such as S350GD or S390GD.")] = None
    yield_MPa: Annotated[float | None, Quantity("MPa", *YIELD_RANGE), note("In place of a grade.")] = None
    ultimate_MPa: Annotated[
        float | None, Quantity("MPa", YIELD_RANGE[0], 1000), note("fu, for the joints.")
    ] = None
    coating_mm: Annotated[float | None, Quantity("mm", 0, 0.2), note("Of both faces together.")] = None
    corner_radius_mm: Annotated[float | None, Quantity("mm", 0, 50), note("Inside every fold.")] = None
    thickness_tolerance_percent: Annotated[
        float,
        Quantity("%", *TOLERANCE_RANGE),
        note("By which the sheet may be thinner. Above 5, less of it carries load."),
    ] = FREE_TOLERANCE


Member = Annotated[
    str | Channel | None,
    ReadLater(("C30030", "300x95x19x3"), "object"),
    note("Fixes this member: a catalogue's name, or depth x width x lip x thickness in mm."),
]


class SectionKeys(Keys):
    catalogue: Annotated[
        str | tuple[Channel, ...],
        ReadLater(CATALOGUES.words, "array"),
        note("A name, a file or a list of sections."),
    ] = "standard"
    parents: Annotated[
        str | tuple[Channel, ...],
        ReadLater(("standard",), "array"),
        note("What optimised and tailored start from."),
    ] = "standard"
    family: Annotated[str, Text(), note("The shapes that derived sections may take.")] = (
        ElementSettings.family
    )
    shared_profile: Annotated[bool, Switch(), note("Columns and rafters have the same section.")] = False
    column: Member = None
    rafter: Member = None
    knee: Member = None
    purlin: Member = None
    rail: Member = None


_BOLTS = Choice(("M10", "M12", "M16", "M20"), {str(size): f"M{size}" for size in (10, 12, 16, 20)})


class JointKeys(Keys):
    bolt: Annotated[str, _BOLTS, note("The size of every bolt.")] = "M12"
    bolt_class: Annotated[str, Choice(("4.6", "5.6", "8.8", "10.9")), note("Their property class.")] = "8.8"
    hole_clearance_mm: Annotated[float, Quantity("mm", 0, 3), note("1 up to M12, and 2 above.")] = 1.0
    slip_mm: Annotated[float, Quantity("mm", 0, 6), note("Of each bolt group: half the clearance.")] = 0.5
    base_stiffness_kNm_rad: Annotated[float, Quantity("kNm/rad", 0, 1e9), note("0 is a pinned base.")] = 0.0
    plate_grade: Annotated[
        str, Choice(tuple(PLATE_GRADES)), note("Of brackets, base plates, stays and cleats.")
    ] = "S355"
    connectors: Annotated[
        str,
        Choice(("ordinary", "fitted"), {"preloaded": "fitted"}),
        note("The bolts that join a pair; fitted ones cannot slip."),
    ] = "ordinary"

    @property
    def diameter_mm(self) -> float:
        return float(self.bolt.removeprefix("M"))


class SheetingKeys(Keys):
    fasteners_per_m: Annotated[float, Quantity("/m", 1, 10), note("Screws along each purlin or rail.")] = (
        SecondarySettings.fasteners_per_m
    )


Divisor = Annotated[float, Quantity("", 10, 1e6), note("The limit is that length over this number.")]


class DeflectionKeys(Keys):
    eaves_height_over: Divisor = 100.0
    span_over: Divisor = 200.0
    rafter_over: Divisor = 200.0
    between_frames_over: Annotated[
        float,
        Quantity("", 10, 1e6),
        note("Neighbouring frames may differ in sway by their spacing over this."),
    ] = 150.0
    purlin_over: Divisor = SecondarySettings.purlin_deflection_over
    rail_over: Divisor = SecondarySettings.rail_deflection_over


class RateKeys(Keys):
    frame_per_kg: Annotated[float, Quantity("/kg", 1e-6, 1e6), note("Columns, rafters and knee braces.")]
    secondary_per_kg: Annotated[
        float, Quantity("/kg", 0, 1e6), note("Purlins and rails. As the frame's.")
    ] = 0.0
    fittings_per_kg: Annotated[
        float,
        Quantity("/kg", 0, 1e6),
        note("Brackets, base plates, stays, cleats, packers and bolts. As the frame's."),
    ] = 0.0
    per_bolt: Annotated[float, Quantity("", 0, 1e9), note("Each bolt, fitted.")] = 0.0
    per_frame: Annotated[float, Quantity("", 0, 1e9), note("Each frame's footings and erection.")] = 0.0


_DEPTH = Quantity("mm", 30, 1000)


class ElementKeys(Keys):
    spans_m: Annotated[
        tuple[float, ...],
        Several(Quantity("m", 1, 30), 12),
        note("Of the beams that sections are shaped for."),
    ] = tuple(span / 1e3 for span in ElementSettings.spans)
    loads_kN_m: Annotated[
        tuple[float, ...], Several(Quantity("kN/m", 0.1, 100), 12), note("On those beams.")
    ] = ElementSettings.loads
    min_depth_mm: Annotated[float, _DEPTH, note("The least that the mill rolls.")] = Manufacturing.min_depth
    max_depth_mm: Annotated[float, _DEPTH, note("The most that it rolls.")] = Manufacturing.max_depth
    min_width_mm: Annotated[float, Quantity("mm", 10, 300), note("Of a flange.")] = Manufacturing.min_width
    min_lip_mm: Annotated[float, Quantity("mm", 2, 100), note("Of a lip.")] = Manufacturing.min_lip
    max_width_mm: Annotated[
        float | None, Quantity("mm", 10, 900), note("Of a flange, if there is a limit.")
    ] = None
    max_lip_mm: Annotated[float | None, Quantity("mm", 2, 500), note("Of a lip, if there is a limit.")] = None
    step_mm: Annotated[float, Quantity("mm", *STEP_RANGE), note("Sizes are multiples of it.")] = (
        Manufacturing.step
    )


_SHARE = Quantity("", 0, 1)
_INDEX = Quantity("", 0, 500)


class OptimiserKeys(Keys):
    method: Annotated[str, Choice(("refined", "rcga")), note("rcga is the paper's search alone.")] = "refined"
    solver: Annotated[str, Choice(("compiled", "opensees")), note("What analyses each candidate.")] = (
        "compiled"
    )
    seed: Annotated[int, Quantity("", 0, 2**32 - 1, whole=True), note("The same seed, the same result.")] = 1
    population: Annotated[int, Quantity("", 4, 2000, whole=True), note("Of a run.")] = GASettings.population
    generations: Annotated[int, Quantity("", 1, 10_000, whole=True), note("Of a run.")] = (
        GASettings.generations
    )
    runs: Annotated[int, Quantity("", 1, 100, whole=True), note("The best is kept.")] = GASettings.runs
    crossover_probability: Annotated[float, _SHARE, note("Of each pair.")] = GASettings.crossover_probability
    mutation_probability: Annotated[float, _SHARE, note("Of each gene.")] = GASettings.mutation_probability
    crossover_index: Annotated[float, _INDEX, note("Higher stays nearer the parents.")] = (
        GASettings.crossover_index
    )
    mutation_index: Annotated[float, _INDEX, note("Higher takes smaller steps.")] = GASettings.mutation_index
    niching_radius: Annotated[float, _SHARE, note("1 is the search space's diagonal.")] = (
        GASettings.niching_radius
    )
    penalty_scale: Annotated[float, Quantity("", 0.001, 1e9), note("K of the penalty.")] = (
        GASettings.penalty_scale
    )


@dataclass(frozen=True)
class Provenance:
    given: Document  # what the user wrote, overrides applied and files read
    defaults_taken: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    catalogue_name: str = "standard"


class Case(Keys):
    """A building, its site, and how to search for its frame."""

    format: Annotated[int, Quantity("", 1, FORMAT, whole=True), note("The version of this layout.")] = FORMAT
    name: Annotated[str, Text(), note("The title of the results.")] = "Portal frame"
    basis: Annotated[str, Choice(tuple(BASES)), note("phan2020 only reproduces a study.")] = "eurocode"
    limit_states: Annotated[tuple[str, ...], Several(Choice(("uls", "sls")), 2), note("uls is required.")] = (
        "uls",
        "sls",
    )
    frame: Annotated[FrameKeys, note("The building's size, and the geometry to search.")]
    steel: Annotated[SteelKeys, note("A grade, or a yield strength.")] = SteelKeys()
    sections: Annotated[SectionKeys, note("What the members are chosen from.")] = SectionKeys()
    loads: Annotated[LoadKeys, note("Characteristic values.")]
    national_annex: Annotated[
        str | dict[str, Any],
        ReadLater(ANNEXES, "object"),
        note("A name, a file or the parameters themselves."),
    ] = ANNEXES[0]
    joints: Annotated[JointKeys, note("The bolts, the plates and the bases.")] = JointKeys()
    sheeting: Annotated[SheetingKeys, note("How it holds purlins and rails.")] = SheetingKeys()
    deflection_limits: Annotated[DeflectionKeys, note("At the serviceability limit state.")] = (
        DeflectionKeys()
    )
    rates: Annotated[RateKeys | None, note("If given, cost is minimised instead of weight.")] = None
    element: Annotated[ElementKeys, note("How optimised and tailored sections are derived.")] = ElementKeys()
    optimiser: Annotated[OptimiserKeys, note("The search.")] = OptimiserKeys()

    _provenance: Provenance = PrivateAttr(Provenance(Document({}, "case")))

    @property
    def source(self) -> str:
        return self._provenance.given.source

    @property
    def defaults_taken(self) -> tuple[str, ...]:
        return self._provenance.defaults_taken

    @property
    def warnings(self) -> tuple[str, ...]:
        return self._provenance.warnings

    @property
    def catalogue_name(self) -> str:
        """standard, optimised, tailored, the name of the user's file, or "own" for a list in the case."""
        return self._provenance.catalogue_name

    def error(self, key: str, cause: str) -> InputError:
        return self._provenance.given.error(key, cause)

    def to_dict(self) -> dict[str, Any]:
        """Every value that the basis uses, with no reference to another file. It reads back as this case."""
        data: dict[str, Any] = plain(self)
        for _, keys in BASES[self.basis].left_out:
            for *above, name in (key.split(".") for key in keys):
                group = data
                for part in above:
                    group = group[part]
                group.pop(name, None)
        return data | {"defaults_taken": list(self.defaults_taken)}

    def __eq__(self, other: object) -> bool:
        """Cases are equal by their values, wherever those came from."""
        return isinstance(other, Case) and plain(self) == plain(other)

    def __hash__(self) -> int:
        return hash((self.basis, self.frame, self.loads))
