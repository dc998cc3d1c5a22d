"""`coldframe shape`: the best section from the same coil."""

import json
import textwrap
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Annotated, Any

import typer

from coldframe.commands.common import shape_options as mill
from coldframe.commands.common.delivery import save_then_show
from coldframe.commands.common.options import Json, Out, Seed
from coldframe.commands.common.section_options import Grade, Section, Single, Tolerance, Yield, steel_text
from coldframe.optim.sections.element_settings import Manufacturing
from coldframe.optim.sections.shape import ShapeResult, optimise_shape
from coldframe.optim.sections.shape_objectives import CAPACITIES, OBJECTIVES, ShapeProblem, require_choice
from coldframe.saving.files import check_writable, safe_name, write_files
from coldframe.saving.outputs import SHAPE_FILES
from coldframe.sections.catalogue import find_section
from coldframe.sections.errors import SectionError
from coldframe.sections.steel import steel_for

FILES = ("shape.json", "shape.svg")
# Options that only some objectives read, by their parameter. Given to another, they are refused.
_BY_RULES = tuple(OBJECTIVES)
READ_BY = {
    **dict.fromkeys(("centroid_shift", "reduced_stress"), ("compression",)),
    "tolerance": _BY_RULES,
    "bearing": ("crippling", "combined"),
    **dict.fromkeys(("budget", "plain_swarm", "scheduler"), ("energy",)),
    **dict.fromkeys(("length", "algorithm", "stiffener", "corner_radius", "coating", "step"), _BY_RULES),
    **dict.fromkeys(("min_depth", "max_depth", "min_width", "max_width", "min_lip", "max_lip"), _BY_RULES),
}
# Shown beside the objective, since what one capacity gains another often loses.
OTHER_ROWS = {
    "Mc_kNm": "Mc, kNm",
    "Nc_kN": "Nc, kN",
    "Mb_kNm": "Mb over {length_mm:g} mm, kNm",
    "Nb_kN": "Nb over {length_mm:g} mm, kN",
    "Vb_kN": "Vb, kN",
    "Ieff_mm4": "Ieff, mm4",
}


def _energy(name: str, meaning: str, metavar: str | None = None) -> Any:
    return typer.Option(name, help=meaning, metavar=metavar, rich_help_panel="For --objective energy")


def command(
    context: typer.Context,
    section: Section,
    objective: Annotated[
        str, typer.Option("--objective", metavar="NAME", help=f"{', '.join(OBJECTIVES)} or energy.")
    ] = "bending",
    family: mill.Family = "plain",
    algorithm: Annotated[
        str, typer.Option("--algorithm", metavar="NAME", help="ga, or pso for the particle swarm.")
    ] = ShapeProblem.algorithm,
    length: Annotated[
        float,
        typer.Option("--length", metavar="MM", help="A column's effective length; 0 for its cross-section."),
    ] = ShapeProblem.length,
    centroid_shift: Annotated[
        bool, typer.Option(help="Whether a --single column bends as its effective centroid shifts.")
    ] = True,
    reduced_stress: Annotated[
        bool, typer.Option("--reduced-stress", help="Take that shift at the stress that acts, not at yield.")
    ] = False,
    bearing: Annotated[
        float, typer.Option("--bearing", metavar="MM", help="The support's length, in web crippling.")
    ] = ShapeProblem.bearing,
    stiffener: Annotated[
        float | None, typer.Option("--stiffener", metavar="MM", help="Fix each leg of every stiffener.")
    ] = None,
    single: Single = False,
    basis: Annotated[
        str | None,
        typer.Option(
            "--basis", metavar="NAME", help="eurocode unless given; phan2020 for sharp, bare steel."
        ),
    ] = None,
    grade: Grade = None,
    yield_strength: Yield = None,
    corner_radius: mill.CornerRadius = None,
    coating: mill.Coating = None,
    tolerance: Tolerance = None,
    min_depth: mill.MinDepth = Manufacturing.min_depth,
    max_depth: mill.MaxDepth = Manufacturing.max_depth,
    min_width: mill.MinWidth = Manufacturing.min_width,
    max_width: mill.MaxWidth = None,
    min_lip: mill.MinLip = Manufacturing.min_lip,
    max_lip: mill.MaxLip = None,
    step: mill.Step = Manufacturing.step,
    budget: Annotated[int | None, _energy("--budget", "The most shell analyses to run.", "INT")] = None,
    plain_swarm: Annotated[
        bool, _energy("--plain-swarm", "Analyse every particle, as the paper does.")
    ] = False,
    scheduler: Annotated[str | None, _energy("--scheduler", "A dask scheduler to run on.", "ADDRESS")] = None,
    seed: Seed = None,
    as_json: Json = False,
    out: Out = None,
) -> None:
    """Find the best section that the same coil can be rolled into."""
    require_choice("objective", objective, (*OBJECTIVES, "energy"))
    _refuse_unread_options(context, objective)
    channel = find_section(section)
    if objective == "energy":
        from coldframe.commands.energy import run_energy

        run_energy(
            channel,
            family=family,
            yield_strength=yield_strength,
            grade=grade,
            basis=basis,
            budget=budget,
            plain_swarm=plain_swarm,
            scheduler=scheduler,
            seed=seed,
            as_json=as_json,
            out=out,
        )
        return

    steel = steel_for(
        "eurocode" if basis is None else basis,
        grade=grade,
        yield_strength=yield_strength,
        corner_radius=corner_radius,
        coating=coating,
        tolerance=tolerance,
    )
    limits = mill.chosen_limits(min_depth, max_depth, min_width, max_width, min_lip, max_lip, step)
    problem = ShapeProblem(
        channel,
        steel,
        objective,
        family,
        pair=not single,
        length=length,
        centroid_shift=centroid_shift,
        reduced_stress=reduced_stress,
        bearing=bearing,
        stiffener=stiffener,
        limits=limits,
        algorithm=algorithm,
        seed=ShapeProblem.seed if seed is None else seed,
    )
    name = safe_name(f"{objective}-{problem.shapes.name}-{channel.label}")
    folder = out or (None if as_json else Path("results", name))
    if folder:
        check_writable(folder, FILES)

    result = optimise_shape(problem)
    document = json.dumps(result.to_dict(), indent=2)

    def save(into: Path) -> list[Path]:
        files = dict(zip(FILES, [document + "\n", _drawing(result)], strict=True))
        return write_files(into, files, SHAPE_FILES)

    save_then_show(folder, save, lambda: print(document if as_json else "\n".join(_summary(result))))
    if folder and not as_json:
        print(f"\nDrawn in {folder / FILES[1]}")


def _refuse_unread_options(context: typer.Context, objective: str) -> None:
    for option in context.command.params:
        readers = READ_BY.get(option.name or "", (objective,))
        if objective not in readers and context.params[option.name or ""] != option.default:
            spelt = "/".join([*option.opts, *option.secondary_opts])
            raise SectionError(
                f"{spelt} has no effect on the {objective} objective, only on {', '.join(readers)}"
            )


def _summary(result: ShapeResult) -> Iterator[str]:
    problem, figures = result.problem, result.to_dict()
    start, best = figures["start"], figures["best"]
    yield f"{'Two channels back to back' if problem.pair else 'One channel'}; {steel_text(problem.steel)}"
    yield f"\nStart  {problem.start.dimensions}\nBest   {result.best.dimensions}"
    keys = [CAPACITIES[name].key for name in problem.capacities]
    rows = {
        key: ", ".join(key.rsplit("_", 1)).replace("_", " ").capitalize().replace("kn", "kN") for key in keys
    }
    yield f"\n{'':30}{'start':>11}{'best':>11}{'ratio':>8}"
    for key, label in (rows | OTHER_ROWS).items():
        if start[key] and best[key]:  # an unsymmetric section has no buckling resistances
            old, new = start[key], best[key]
            yield f"{label.format(**start):30}{old:11.4g}{new:11.4g}{new / old:8.3f}"
    count = start["channels"]
    old, new = (count * one.in_file_units(one.direct_strength) for one in result.opinions.values())
    label = "Mc by finite strips, kNm" if result.load == "bending" else "Nc by finite strips, kN"
    yield f"{label:30}{old:11.4g}{new:11.4g}{new / old:8.3f}"
    yield f"\nGain {result.gain:.3f} in {_objective_text(problem)}.\n"
    for caveat in result.caveats:
        yield textwrap.fill(caveat, 100, initial_indent="- ", subsequent_indent="  ")


def _objective_text(problem: ShapeProblem) -> str:
    if problem.objective == "compression":
        return f"compression over {problem.length:g} mm"
    return "the sum of the three ratios" if problem.objective == "combined" else problem.objective


def _drawing(result: ShapeResult) -> str:
    """The start and the optimum side by side, with the caveats under them."""
    from xml.etree.ElementTree import fromstring

    from coldframe.report.figures.section_drawing import section_svg

    problem, load = result.problem, result.load
    pictures = {
        "Start": section_svg(problem.start, problem.steel, problem.pair, load, under=result.best),
        "Best": section_svg(result.best, problem.steel, problem.pair, load, under=problem.start),
    }
    parts, x, y = [], 10.0, 0.0
    for title, picture in pictures.items():
        width, height = (float(fromstring(picture).attrib[side]) for side in ("width", "height"))
        parts.append(
            f'<text x="{x + width / 2:.0f}" y="22" font-size="14" text-anchor="middle">{title}</text>'
        )
        parts.append(f'<g transform="translate({x:.0f} 28)">{picture}</g>')
        x, y = x + width + 10, max(y, height + 40)
    for paragraph in (f"Gain {result.gain:.3f} in {_objective_text(problem)}.", *result.caveats):
        for line in textwrap.wrap(paragraph, int(x / 6.5)):
            y += 15
            parts.append(f'<text x="10" y="{y:.0f}">{escape(line)}</text>')
        y += 5
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {x:.0f} {y + 10:.0f}" font-size="11" '
        f'font-family="sans-serif"><path d="M0 0H{x:.0f}V{y + 10:.0f}H0" fill="white"/>'
        f"{''.join(parts)}</svg>\n"
    )
