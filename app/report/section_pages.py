"""What the report shows of a frame's sections: drawings, properties, effective widths and finite strips."""

from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from coldframe.frame.results.frame import FrameResult
from coldframe.report.figures.canvas import BLUE, GREEN, GREY, RED
from coldframe.report.figures.charts import Series, line_chart
from coldframe.report.figures.diagrams import Figure
from coldframe.report.figures.section_drawing import section_svg
from coldframe.results.calculation import Calculation
from coldframe.sections.calculation import properties
from coldframe.sections.en1993.working import effective_working
from coldframe.sections.finite_strip import Comparison, SecondOpinion
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import Steel

DEEPEST = 112.0  # pixels
_PROPERTIES = (  # the field, its symbol, its unit and its meaning
    ("area", "A_g", "mm2", "gross area"),
    ("Iy", "I_y", "mm4", "about the major axis"),
    ("Iz", "I_z", "mm4", "about the minor axis"),
    ("It", "I_t", "mm4", "torsion constant"),
    ("Iw", "I_w", "mm6", "warping constant"),
    ("shear_centre", "y_0", "mm", "shear centre from the centroid"),
    ("Wel", "W_el", "mm3", "elastic modulus"),
    ("Wpl", "W_pl", "mm3", "plastic modulus"),
    ("shear_resistance", "V_b_Rk", "N", "shear resistance of the web"),
    ("Iz_pair", "I_z", "mm4", "of a pair acting as one"),
    ("Iw_pair", "I_w", "mm6", "of a pair acting as one"),
)
_MODE_COLOURS = {"local": GREEN, "distortional": RED}


class Used(NamedTuple):
    """A channel, and the members that are made of it."""

    members: str
    channel: Channel


class Row(NamedTuple):
    symbol: str
    meaning: str
    unit: str
    clause: str
    values: list[float | str | None]  # for each channel


def distinct(channels: dict[str, Channel]) -> list[Used]:
    return [
        Used(", ".join(member for member, own in channels.items() if own == channel), channel)
        for channel in dict.fromkeys(channels.values())
    ]


def drawn_sections(frame: FrameResult) -> list[Figure]:
    """All to one scale."""
    channels = frame.channels
    scale = DEEPEST / max(max(channel.depth, 2 * channel.width) for channel in channels.values())
    figures = []
    for pair in (True, False):
        names = [name for name in channels if (name in frame.slots) == pair]
        for members, channel in distinct({name: channels[name] for name in names}):
            svg = section_svg(channel, frame.steel, pair, scale=scale)
            figures.append(Figure(members, Markup(svg), f"{'2 × ' * pair}{channel.label}"))
    return figures


def property_rows(used: list[Used], steel: Steel) -> list[Row]:
    found = [properties(channel, steel) for _, channel in used]
    return [
        Row("m", "mass", "kg/m", "", [section.mass * 1e3 for section in found]),
        *(
            Row(symbol, meaning, unit, "", [getattr(section, field) for section in found])
            for field, symbol, unit, meaning in _PROPERTIES
        ),
    ]


def _subscripted(symbol: str) -> str:
    """Aeff as A_eff: every symbol there is one letter, and then its subscript."""
    return f"{symbol[0]}_{symbol[1:]}".rstrip("_")


def effective_rows(used: list[Used], steel: Steel) -> list[Row]:
    """The channels' steps side by side. One that only some of them take stands after the step before it."""
    rows: dict[str, Row] = {}
    order: list[str] = []
    for column, (_, channel) in enumerate(used):
        place = 0
        for step in effective_working(channel, steel):
            symbol, _, meaning = step.symbol.partition(", ")
            cells = [(step.symbol, Row(_subscripted(symbol), meaning, step.unit, step.clause, [step.value]))]
            if step.governs:
                cells.append((f"{step.symbol} by", Row("", "governed by", "", "", [step.governs])))
            for name, row in cells:
                if name not in rows:
                    rows[name] = row._replace(values=[None] * len(used))
                    order.insert(place, name)
                rows[name].values[column] = row.values[0]
                place = order.index(name) + 1
    return [rows[name] for name in order]


def _signature_svg(title: str, comparison: Comparison, yield_strength: float) -> Markup:
    found = comparison.signature
    highest = 1.8 * max(
        yield_strength, *(max(mode.stress, assumed) for mode, assumed in comparison.modes.values())
    )
    curve = zip(found.half_wavelengths, found.stresses, strict=True)
    series = [
        Series("", list(run), BLUE) for shown, run in groupby(curve, lambda p: p[1] <= highest) if shown
    ]
    ends = found.half_wavelengths[0], found.half_wavelengths[-1]
    series.append(Series("yield", [(x, yield_strength) for x in ends], GREY, "2 3"))
    for name, (mode, assumed) in comparison.modes.items():
        length, colour = mode.half_wavelength, _MODE_COLOURS[name]
        series.append(Series(name, [(length, mode.stress)], colour, joined=False, dots=True))
        series.append(Series("", [(length / 1.6, assumed), (length * 1.6, assumed)], colour, "4 2"))
    return line_chart(title, "half-wavelength, mm", "MPa", series, from_zero=True, log=True, size=(280, 90))


def second_opinions(calculation: Calculation) -> list[tuple[Used, SecondOpinion, list[Figure]]]:
    """For each section that is not a standard one."""
    channels, steel = calculation.frame.channels, calculation.frame.steel
    opinions = {channels[member]: opinion for member, opinion in calculation.opinions.items()}
    found = []
    for used in distinct({member: channels[member] for member in calculation.opinions}):
        opinion, figures = opinions[used.channel], []
        for comparison in (opinion.bending, opinion.compression):
            title = f"Signature curve in {comparison.load}"
            figures.append(Figure(title, _signature_svg(title, comparison, steel.yield_strength)))
        found.append((used, opinion, figures))
    return found
