"""A study as one HTML page that needs no other file."""

from importlib.metadata import version
from pathlib import Path
from typing import Any
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from coldframe.report.study_grids import FIGURES, colour, figures_of, grids, shown
from coldframe.results.study import CELLS, Entry, SpanTable, cell_file
from coldframe.results.text import value_text


def page(template: str, **values: Any) -> str:
    """Everything that is put into a template is escaped."""
    loader = FileSystemLoader(Path(__file__).parent / "templates")
    pages = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    return pages.get_template(template).render(version=version("coldframe"), **values)


def study_html(result: SpanTable) -> str:
    entries = result.entries
    passing = [entry for entry in entries if entry.design]
    ranges = {
        key: (min(entry.row[key] for entry in passing), max(entry.row[key] for entry in passing))
        for key in (figures_of(result) if passing else ())
    }

    def shade(entry: Entry, figure: str) -> str:
        low, high = ranges[figure]
        return colour((entry.row[figure] - low) / (high - low) if high > low else 0.0)

    return page(
        "study.html.j2",
        study=result.study,
        entries=entries,
        passing=len(passing),
        verifiers=result.verifiers,
        figures={key: FIGURES[key] for key in figures_of(result)},
        ranges=ranges,
        grids=grids(result),
        advice=result.advice,
        stock=result.stock_rows(),
        caveats=dict.fromkeys(entry.limits[0] for entry in entries if entry.row),
        not_checked=dict.fromkeys(item for entry in entries for item in entry.limits[1]),
        warnings=dict.fromkeys([*result.study.warnings, *(w for entry in entries for w in entry.warnings)]),
        link=lambda entry: f"{CELLS}/{quote(cell_file(entry.cell))}",
        anchor=lambda entry: "cell-" + "-".join(map(str, entry.cell.place)),
        shade=shade,
        colour=colour,
        shown=shown,
        text=value_text,
    )
