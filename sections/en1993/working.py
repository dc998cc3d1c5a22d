"""The steps from a channel's dimensions to Aeff and Weff, read off the calculation itself."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from coldframe.sections.calculation import by_effective_widths, effective_section, properties
from coldframe.sections.en1993.effective import Effective, flange_wall, grooves_alone, web_wall
from coldframe.sections.en1993.intermediate_stiffener import Wall, add_wall
from coldframe.sections.formulas.formula import recording
from coldframe.sections.mechanics.critical import Load
from coldframe.sections.mechanics.gross import areas_of, rounding
from coldframe.sections.mechanics.properties import Properties
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.geometry import Flange, Plate, flange_of, plate_width
from coldframe.sections.steel import Steel
from coldframe.sections.strips import direct_strength as dsm
from coldframe.sections.strips.stresses import critical_stresses

_SYMBOLS = {
    "k_sigma": "kσ",
    "sigma_cr": "σcr",
    "rho": "ρ",
    "sigma_cr_s": "σcr,s",
    "sigma_cr_mod": "σcr,mod",
    "sigma_cr_used": "σcr,used",
    "chi_d": "χd",
}
_OF_A_FLAT = ("k_sigma", "sigma_cr", "rho")
_BOUND, _WIDTHS = "direct strength", "effective widths"


class Step(NamedTuple):
    symbol: str  # with the plate and the load that it belongs to, as in "ρ, web, in bending"
    value: float
    unit: str
    clause: str
    governs: str = ""  # which of two values this one is


def effective_working(channel: Channel, steel: Steel) -> list[Step]:
    """For one channel: its midline, then compression, then bending. Iterated values are the final ones."""
    section, shape = properties(channel, steel), channel.as_row()
    top, critical = flange_of(shape, 1.0), critical_stresses(channel, steel)
    unbounded = by_effective_widths(shape, steel.material, critical)
    corners, of_area, of_inertia = _corners(channel, steel, section)
    return [
        Step("t, core", channel.thickness - steel.coating, "mm", "EN 1993-1-3 3.2.4"),
        *_tolerance(section, steel),
        Step("hp, web", 2 * top.z, "mm", "EN 1993-1-3 5.1"),
        Step("bp, flange", top.width, "mm", "EN 1993-1-3 5.1"),
        Step("bp,c, lip", top.lip, "mm", "EN 1993-1-3 5.1"),
        *corners,
        *_under("compression", channel, steel),
        *_bounded(Step("Aeff", unbounded.Aeff, "mm2", of_area), "compression", channel, steel),
        Step("eN, away from the web", section.centroid_shift, "mm", "EN 1993-1-3 6.1.3"),
        *_under("bending", channel, steel),
        Step("Ieff", section.Ieff, "mm4", of_inertia),
        *_bounded(Step("Weff", unbounded.Weff, "mm3", "EN 1993-1-3 6.1.4.1"), "bending", channel, steel),
    ]


def _tolerance(section: Properties, steel: Steel) -> Iterator[Step]:
    if steel.thickness_share < 1:
        clause = f"EN 1993-1-3 3.2.4, times (100 − {steel.tolerance:g})/95"
        yield Step("t, design", section.core_thickness, "mm", clause)


def _corners(channel: Channel, steel: Steel, section: Properties) -> tuple[list[Step], str, str]:
    """The steps, and how they enter the effective area and second moment."""
    plates = channel.plates(steel)
    if not steel.whole_section:
        delta = rounding(plates, steel.inner_radius(channel.thickness))
        steps = [Step("δ, corners", delta, "", "EN 1993-1-3 Eq. 5.1d")]
        return steps, "EN 1993-1-3 5.1(5), times 1 − δ", "EN 1993-1-3 5.1(5), times 1 − 2δ"
    sharp = areas_of(plates)
    steps = [
        Step("kA, real corners over sharp", section.area / sharp.area, "", "EN 1993-1-3 5.1"),
        Step("kI, real corners over sharp", section.Iy / sharp.Iy, "", "EN 1993-1-3 5.1"),
    ]
    return steps, "EN 1993-1-3 5.5, times kA", "EN 1993-1-3 5.5, times kI"


def _bounded(found: Step, load: Load, channel: Channel, steel: Steel) -> list[Step]:
    """An effective area or modulus, its bound by the Direct Strength Method, and which of them governs."""
    if not steel.whole_section:
        return [found]
    section, stresses = properties(channel, steel), getattr(critical_stresses(channel, steel), load)
    shape, fy = channel.as_row(), steel.yield_strength
    if load == "bending":
        used, bound = section.Weff, dsm.beam_bound(shape, stresses, fy) * section.Wel
        curve, clause, gross = dsm.distortional_beam_strength, "F", "Wel"
        kd, own = dsm.beam_allowance(stresses.distortional, fy), "0.90 + 0.5"
    else:
        used, bound = section.Aeff, dsm.column_bound(shape, stresses, fy) * section.area
        curve, clause, gross = dsm.distortional_column_strength, "E", "A"
        kd, own = dsm.column_allowance(stresses.distortional, fy), "0.85 + 0.4"
    local, distortional = dsm.local_strength(stresses.local / fy), curve(stresses.distortional / fy)
    return [
        found._replace(symbol=f"{found.symbol}, by effective widths"),
        Step(f"σcr,l, whole section, in {load}", stresses.local, "MPa", "finite strips"),
        Step(f"ρl, local direct strength, in {load}", local, "", f"AISI S100 {clause}3.2"),
        Step(f"ρd, distortional direct strength, in {load}", distortional, "", f"AISI S100 {clause}4"),
        Step(f"kDSM, in {load}", dsm.allowance(shape), "", "coldframe's own: 1.10, or 1.00 with grooves"),
        Step(f"kd, in {load}", kd, "", f"coldframe's own: {own} |λd − 0.75|"),
        Step(f"{found.symbol}, at most", bound, found.unit, f"{gross} min(kDSM ρl, kDSM ρd, kd ρd)"),
        Step(
            found.symbol, used, found.unit, "the lesser of the two", _BOUND if used < found.value else _WIDTHS
        ),
    ]


def _under(load: Load, channel: Channel, steel: Steel) -> list[Step]:
    found, shape = effective_section(channel, steel, load), channel.as_row()
    t, web, top = (
        steel.design_thickness(channel.thickness),
        web_wall(shape, steel.material),
        flange_of(shape, 1.0),
    )
    widest = top if load == "bending" else max(top, flange_of(shape, -1.0), key=lambda flange: flange.width)
    of_web, of_flange = grooves_alone(web, widest, -1.0 if load == "bending" else 1.0, t, steel.material)
    whole = getattr(critical_stresses(channel, steel), load).distortional
    steps = [Step("σcr,d, whole section", whole, "MPa", "finite strips")] if steel.whole_section else []
    steps += _wall("flange", flange_wall(top, web.radius), 1.0, of_web, whole, t, steel)
    steps += _edge(found, top, steel)
    if load == "bending":
        steps.append(Step("ψ, web", found.psi, "", "EN 1993-1-5 4.4(3), iterated"))
    steps += _wall("web", web, found.psi, of_flange, whole, t, steel)
    if load == "bending":
        steps.append(
            Step("zc, neutral axis below the flange", top.z - found.areas.z, "mm", "EN 1993-1-3 5.5.2")
        )
    return [step._replace(symbol=f"{step.symbol}, in {load}") for step in steps]


def _wall(
    name: str, wall: Wall, psi: float, coupled: float, whole: float, t: float, steel: Steel
) -> Iterator[Step]:
    parts: list[Plate] = []
    with recording() as calls:
        add_wall(parts, wall, 1.0, psi, coupled, whole, t, steel.material)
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


def _edge(found: Effective, top: Flange, steel: Steel) -> Iterator[Step]:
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
    yield Step("σcr,s, edge stiffener", stiffener.spring_sigma_cr, "MPa", "EN 1993-1-3 Eq. 5.15")
    if steel.whole_section:
        governs = "whole section" if stiffener.sigma_cr < stiffener.spring_sigma_cr else "spring"
        yield Step("σcr,used, edge stiffener", stiffener.sigma_cr, "MPa", "EN 1993-1-3 5.5.1(7)", governs)
    yield Step("χd, edge stiffener", stiffener.chi, "", "EN 1993-1-3 Eq. 5.12")
