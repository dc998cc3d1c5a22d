"""The report: one HTML file, with no script and no reference to anything outside it."""

import functools
from collections.abc import Mapping
from importlib.resources import files
from typing import Any

from jinja2 import Environment, FunctionLoader, StrictUndefined
from markupsafe import Markup

from coldframe.exports.cutting_list import cutting_list
from coldframe.report import listings, notation, section_pages
from coldframe.report.figures import search_charts, section_drawing
from coldframe.report.figures.charts import Bar, bar_chart
from coldframe.report.figures.diagrams import Figure, force_figures, utilisation_figures
from coldframe.report.figures.elevation import elevation_svg
from coldframe.report.figures.load_diagrams import load_figures
from coldframe.report.figures.plate_drawings import plate_figures
from coldframe.report.working import working
from coldframe.results.calculation import Calculation
from coldframe.results.summary import SOLVER_NAMES, Data, objective_of, own_variables
from coldframe.results.verdict import BUCKLES, precedence
from coldframe.sections.catalogue import standard_catalogue

ELEVATION_HEIGHTS = (95.0, 235.0)  # pixels, the least and the most
LETTERS_IN_A_LINE, LINE_HEIGHT, SPARE_LINES = 120, 15.0, 14


def _source(name: str) -> str:
    return files("coldframe.report").joinpath("templates", name).read_text("utf-8")


@functools.cache
def _environment() -> Environment:
    environment = Environment(
        loader=FunctionLoader(_source),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    for function in (
        *(notation.symbol, notation.number, notation.fixed, notation.utilisation, notation.unit),
        *(notation.in_larger_unit, notation.prose, notation.sentence, listings.governing, working),
    ):
        environment.filters[function.__name__] = function
    environment.globals |= {"style": Markup(_source("report.css")), "section_key": section_drawing.KEY}
    return environment


def _objective_unit(data: Data) -> str:
    return "cost per m²" if "cost_per_m2" in data else "kg/m²"


def _elevation_height(data: Data) -> float:
    """It gives way to the first page's text. What was not checked is set smaller, in two columns."""
    least, most = ELEVATION_HEIGHTS
    lines = sum(1.0 + len(text) // LETTERS_IN_A_LINE for text in (*data["warnings"], *data["advice"]))
    lines += sum(0.4 * (1 + len(text) // 70) for text in data["not_checked"])
    lines += 2 * (len(data["case"]["name"]) // 55)
    return max(least, most - LINE_HEIGHT * max(0, lines - SPARE_LINES))


def _frame(calculation: Calculation) -> dict[str, Any]:
    """All that the templates show of one frame."""
    frame, data, search = calculation.frame, calculation.data, calculation.search
    steel, unit, design = frame.steel, _objective_unit(data), data["design"]
    used, checks = section_pages.distinct(frame.channels), listings.by_member(calculation)
    buckles = any(check.name == BUCKLES for check in calculation.checks)
    return {
        "data": data,
        "building": bool(frame.bays),
        "slots": list(frame.slots),
        "rules": frame.rules,
        "buckles": buckles,
        "verifier": SOLVER_NAMES[data["verified_by"]],
        "springs": any(member.support == "sprung" for member in frame.members),
        "edge": frame.actions.edge,
        "surfaces": frame.actions.surfaces,
        "plates": plate_figures(frame, design),
        "restraints": list(listings.restraints(frame)),
        "elevation": elevation_svg(frame, design, _elevation_height(data)),
        "sections": section_pages.drawn_sections(frame),
        "checks": checks,
        "short_names": listings.short_names(frame, calculation.checks),
        "leading": sorted((own[0] for own in checks.values()), key=precedence, reverse=True),
        "cutting_list": cutting_list(calculation),
        "inputs": listings.inputs(data["case"]),
        "national": listings.national_values(frame),
        "loads": load_figures(calculation),
        "wind_cases": listings.wind_cases(frame),
        "patterns": listings.combination_patterns(frame),
        "forces": [] if buckles else force_figures(calculation),
        "along": [] if buckles else utilisation_figures(frame),
        "reactions": listings.reaction_rows(data),
        "used": used,
        "properties": section_pages.property_rows(used, steel),
        "effective": section_pages.effective_rows(used, steel),
        "opinions": section_pages.second_opinions(calculation),
        "unit": unit,
        "convergence": search_charts.convergence_figures(search, frame, unit) if search else [],
        "sensitivity": search_charts.sensitivity_figures(search, frame, unit) if search else [],
    }


def result_report(calculation: Calculation) -> str:
    return _environment().get_template("result.html.j2").render(frame=_frame(calculation))


def _bar(row: Data, data: Data, first: bool) -> Bar:
    key = "building_kg_m2" if "building_kg_m2" in data else "frame_kg_m2"
    parts, saving = {part["part"]: part[key] for part in data["weights"]}, row["saving_percent"]
    note = f"{sum(parts.values()):.2f}"
    if not row["feasible"]:
        note += ", fails"
    elif saving is not None and not first:
        note += f", saves {notation.fixed(saving, 1)}%{' of the cost' * ('cost_per_m2' in data)}"
    return Bar(row["catalogue"], parts, note, row["feasible"])


def _profiles(calculations: Mapping[str, Calculation]) -> list[Figure]:
    """Each derived section in a frame over the one that it came from, all to one scale."""
    first = next(iter(calculations.values()))
    own = first.case.sections.catalogue
    parents = {channel.label: channel for channel in (standard_catalogue() if isinstance(own, str) else own)}
    derived = [
        (f"{name}: {members}", channel, parents[channel.parent], calculation.frame.steel)
        for name, calculation in calculations.items()
        for members, channel in section_pages.distinct(calculation.frame.channels)
        if channel.parent in parents and channel.dimensions != parents[channel.parent].dimensions
    ]
    deepest = max((max(channel.depth, parent.depth) for _, channel, parent, _ in derived), default=1.0)
    return [
        Figure(
            title,
            Markup(section_drawing.section_svg(channel, steel, under=parent, scale=140 / deepest)),
            f"{channel.label} over {parent.label}",
        )
        for title, channel, parent, steel in derived
    ]


def _variable(key: str) -> tuple[str, str]:
    """Its column in the comparison's table, and its heading."""
    column = key.replace(".", "_")
    *words, unit = column.split("_")
    return column, f"{' '.join(words)}, {'degrees' if unit == 'deg' else unit}"


def comparison_report(
    calculations: Mapping[str, Calculation], table: list[Data], file_names: Mapping[str, str]
) -> str:
    passing = [name for name, calculation in calculations.items() if calculation.data["feasible"]]
    best = min(passing, key=lambda name: objective_of(calculations[name].data), default=None)
    bars = [_bar(row, calculations[row["catalogue"]].data, row is table[0]) for row in table]
    first = next(iter(calculations.values()))
    return (
        _environment()
        .get_template("comparison.html.j2")
        .render(
            frames={name: _frame(calculation) for name, calculation in calculations.items()},
            best=best,
            variables=[_variable(key) for key in own_variables(first.data["design"])],
            members=[*first.frame.sections, *dict.fromkeys(lines.name for lines in first.frame.lines)],
            table=table,
            chart=bar_chart("Steel for each catalogue", bars),
            profiles=_profiles(calculations),
            parent_colour=section_drawing.PARENT,
            file_names=file_names,
        )
    )
