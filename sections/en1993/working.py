"""The steps from a channel's dimensions to Aeff and Weff, read off the calculation itself."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from coldframe.sections.calculation import Load, effective_section, properties
from coldframe.sections.en1993.effective import Effective, flange_wall, grooves_alone, web_wall
from coldframe.sections.en1993.intermediate_stiffener import Wall, add_wall
from coldframe.sections.formulas.formula import recording
from coldframe.sections.mechanics.gross import rounding
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.geometry import Flange, Plate, flange_of, plate_width
from coldframe.sections.steel import Steel

_SYMBOLS = {
    "k_sigma": "kσ",
    "sigma_cr": "σcr",
    "rho": "ρ",
    "sigma_cr_s": "σcr,s",
    "sigma_cr_mod": "σcr,mod",
    "chi_d": "χd",
}
_OF_A_FLAT = ("k_sigma", "sigma_cr", "rho")


class Step(NamedTuple):
    symbol: str  # with the plate and the load that it belongs to, as in "ρ, web, in bending"
    value: float
    unit: str
    clause: str


def effective_working(channel: Channel, steel: Steel) -> list[Step]:
    """For one channel: its midline, then compression, then bending. Iterated values are the final ones."""
    section, shape = properties(channel, steel), channel.as_row()
    top, delta = flange_of(shape, 1.0), rounding(channel.plates(steel), steel.inner_radius(channel.thickness))
    return [
        Step("t, core", section.core_thickness, "mm", "EN 1993-1-3 3.2.4"),
        Step("hp, web", 2 * top.z, "mm", "EN 1993-1-3 5.1"),
        Step("bp, flange", top.width, "mm", "EN 1993-1-3 5.1"),
        Step("bp,c, lip", top.lip, "mm", "EN 1993-1-3 5.1"),
        Step("δ, corners", delta, "", "EN 1993-1-3 Eq. 5.1d"),
        *_under("compression", channel, steel),
        Step("Aeff", section.Aeff, "mm2", "EN 1993-1-3 5.1(5), times 1 − δ"),
        Step("eN, away from the web", section.centroid_shift, "mm", "EN 1993-1-3 6.1.3"),
        *_under("bending", channel, steel),
        Step("Ieff", section.Ieff, "mm4", "EN 1993-1-3 5.1(5), times 1 − 2δ"),
        Step("Weff", section.Weff, "mm3", "EN 1993-1-3 6.1.4.1"),
    ]


def _under(load: Load, channel: Channel, steel: Steel) -> list[Step]:
    found, shape = effective_section(channel, steel, load), channel.as_row()
    t, web, top = channel.thickness - steel.coating, web_wall(shape, steel.material), flange_of(shape, 1.0)
    widest = top if load == "bending" else max(top, flange_of(shape, -1.0), key=lambda flange: flange.width)
    of_web, of_flange = grooves_alone(web, widest, -1.0 if load == "bending" else 1.0, t, steel.material)
    steps = [*_wall("flange", flange_wall(top, web.radius), 1.0, of_web, t, steel), *_edge(found, top)]
    if load == "bending":
        steps.append(Step("ψ, web", found.psi, "", "EN 1993-1-5 4.4(3), iterated"))
    steps += _wall("web", web, found.psi, of_flange, t, steel)
    if load == "bending":
        steps.append(
            Step("zc, neutral axis below the flange", top.z - found.areas.z, "mm", "EN 1993-1-3 5.5.2")
        )
    return [step._replace(symbol=f"{step.symbol}, in {load}") for step in steps]


def _wall(name: str, wall: Wall, psi: float, coupled: float, t: float, steel: Steel) -> Iterator[Step]:
    parts: list[Plate] = []
    with recording() as calls:
        add_wall(parts, wall, 1.0, psi, coupled, t, steel.material)
    seen: Counter[str] = Counter()
    for call in calls:
        seen[call.symbol] += 1
        piece = (
            f" {'flat' if call.symbol in _OF_A_FLAT else 'groove'} {seen[call.symbol]}"
            if wall.grooves
            else ""
        )
        yield Step(
            f"{_SYMBOLS.get(call.symbol, call.symbol)}, {name}{piece}", call.result, call.unit, call.clause
        )
    yield Step(f"be1, {name}", plate_width(parts[0]), "mm", "EN 1993-1-5 Table 4.1")
    if name == "web" and not wall.grooves:
        tension = wall.width * max(0.0, -psi) / (1 - min(psi, 0.0))
        yield Step("be2, web", plate_width(parts[1]) - tension, "mm", "EN 1993-1-5 Table 4.1")


def _edge(found: Effective, top: Flange) -> Iterator[Step]:
    stiffener, edge = found.edge, found.edge.edge
    yield Step("be2, flange", edge.be2, "mm", "EN 1993-1-3 5.5.3.2(10)")
    yield Step("ρ, lip", edge.ceff / top.lip, "", "EN 1993-1-3 5.5.3.2(5) and (10)")
    yield Step("ceff, lip", edge.ceff, "mm", "EN 1993-1-3 Eq. 5.13")
    if top.return_lip:
        yield Step("deff, return lip", edge.deff, "mm", "EN 1993-1-3 Eq. 5.13")
    yield Step("As, edge stiffener", edge.area, "mm2", "EN 1993-1-3 Eq. 5.14")
    yield Step("Is, edge stiffener", edge.inertia, "mm4", "EN 1993-1-3 5.5.3.2(7)")
    yield Step("b1, edge stiffener", edge.b1, "mm", "EN 1993-1-3 5.5.3.1(5)")
    yield Step("K, edge stiffener", stiffener.K, "N/mm2", "EN 1993-1-3 Eq. 5.10b")
    yield Step("σcr,s, edge stiffener", stiffener.sigma_cr, "MPa", "EN 1993-1-3 Eq. 5.15")
    yield Step("χd, edge stiffener", stiffener.chi, "", "EN 1993-1-3 Eq. 5.12")
