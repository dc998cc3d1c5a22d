"""Results as they are shown in a terminal. A user's text is never read as markup."""

import math
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager

from rich import box
from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn
from rich.table import Table
from rich.text import Text

from coldframe.results.summary import (
    SOLVER_NAMES,
    Data,
    lines_of,
    noun,
    plate_in_words,
    variables_in_words,
    was_stopped,
)
from coldframe.results.text import printable

CHECKS_SHOWN = 8
WIDTH_IN_A_PIPE = 120


def console() -> Console:
    return Console(
        markup=False, highlight=False, emoji=False, width=None if sys.stdout.isatty() else WIDTH_IN_A_PIPE
    )


@contextmanager
def search_progress() -> Iterator[Callable[[str, float | None, float], object]]:
    """On standard error, and only if that is a terminal."""
    if not sys.stderr.isatty():
        yield lambda *_: None
        return
    columns = TextColumn("{task.description}", markup=False), BarColumn(20), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("reading the catalogue", total=None)

        def show(doing: str, share: float | None, best: float) -> None:
            text = printable(doing, 80) + (f", best {best:.2f}" if math.isfinite(best) else "")
            bar.tasks[0].total = None if share is None else 1.001  # a finished bar would stop its clock
            bar.update(task, description=text, completed=share or 0)

        yield show


def _text(value: object) -> Text:
    if isinstance(value, Text):
        return value
    return Text("" if value is None else printable(str(value).replace("\xa0", " "), 400))


def table(
    title: str, headings: Sequence[str], rows: Iterable[Sequence[object]], figures: Sequence[int] = ()
) -> Table:
    """`figures` are the columns that are set to the right."""
    shown = Table(
        title=Text(title, "bold"),
        title_justify="left",
        box=box.SIMPLE_HEAD,
        show_edge=False,
        show_header=any(headings),
        pad_edge=False,
    )
    for place, heading in enumerate(headings):
        shown.add_column(_text(heading), justify="right" if place in figures else "left", overflow="fold")
    for row in rows:
        shown.add_row(*map(_text, row))
    return shown


def _figure(value: float | None, digits: int) -> str:
    return "" if value is None else f"{value:.{digits}f}"


def _utilisation(value: float) -> Text:
    shown = math.ceil(value * 1e3 - 1e-9) / 1e3  # one that fails never reads 1.000
    return Text(f"{shown:.3f}", "bold red" if value > 1 else "")


def _section(section: Data) -> str:
    size = "x".join(f"{section[key]:g}" for key in ("depth_mm", "width_mm", "lip_mm", "thickness_mm"))
    return str(section["name"] if section["name"].startswith(size) else f"{section['name']} ({size})")


def _fitting_rows(design: Data) -> Iterator[tuple[str, str]]:
    brackets, connectors = design["brackets"], list(design["connectors"].values())
    plates = ", ".join(f"{name} {plate_in_words(own)}" for name, own in brackets.items())
    yield "brackets", f"{next(iter(brackets.values()))['grade']}: {plates}"
    for name, own in brackets.items():
        if anchors := own.get("anchors"):
            size = "x".join(f"{own['plate'][f'{key}_mm']:g}" for key in ("length", "width", "thickness"))
            words = f"{size} plate, {anchors['count']} anchors {anchors['size']} class {anchors['class']}"
            if anchors["tension_kN"] is not None:
                words += ", each for {tension_kN:.1f} kN of tension and {shear_kN:.1f} kN of shear".format(
                    **anchors
                )
            yield name, words
    legs = (
        f"{slot} {leg['width_mm']:g}x{leg['width_mm']:g}x{leg['thickness_mm']:g} angle, "
        f"{leg['bolts']} bolt{'s' * (leg['bolts'] > 1)} an end"
        for slot, leg in design["stay_legs"].items()
    )
    yield "stay legs", "; ".join(legs)
    yield "cleats", ", ".join(f"{slot} {own['thickness_mm']:g} mm" for slot, own in design["cleats"].items())
    widest = max(own["widest_spacing_m"] for own in connectors)
    kind = "fitted or preloaded" if connectors[0]["kind"] == "fitted" else "ordinary"
    yield "connectors", f"{kind} bolts, at most {widest:g} m apart and at each end"
    gaps = ", ".join(f"{noun(slot)} {own['gap_mm']:g} mm" for slot, own in design["pairs"].items())
    yield "webs apart", f"{gaps}, with packers"


def _design_rows(design: Data, details: bool = True) -> list[tuple[str, str]]:
    bays = f", {design['bays']} bays" if "bays" in design else ""
    rows = [
        ("pitch", f"{design['pitch_deg']:g}°"),
        ("spacing", f"{design['spacing_m']:g} m{bays}"),
        *variables_in_words(design).items(),
        *((noun(member), f"2 x {_section(section)}") for member, section in design["sections"].items()),
        *(
            (kind, f"{own['lines']} lines of {_section(own['section'])}")
            for kind, own in lines_of(design).items()
        ),
    ]
    if details and "bolts" in design:
        bolts = design["bolts"]
        stays = "; ".join(
            f"{', '.join(f'{at:g}' for at in places)} m up each {key.removesuffix('_m')}"
            for key, places in design["stays"].items()
        )
        groups = ", ".join(f"{name} {own['rows']}x{own['columns']}" for name, own in bolts["groups"].items())
        rows += [
            ("stays", stays),
            ("bolts", f"{bolts['size']} class {bolts['class']} in {bolts['hole_mm']:g} mm holes: {groups}"),
            *_fitting_rows(design),
        ]
    return rows


def _weights_table(data: Data) -> Table:
    headings, keys = ["part", "section", "kg a frame", "kg/m² of a bay"], {"frame_kg": 1, "frame_kg_m2": 2}
    if "building_kg_m2" in data:
        headings, keys = (
            [*headings, "kg in all", "kg/m² of floor"],
            keys | {"building_kg": 0, "building_kg_m2": 2},
        )
    total: Data = {"part": "total", "section": ""} | {
        key: sum(row[key] or 0 for row in data["weights"]) for key in keys
    }
    rows = [
        [row["part"], row["section"], *(_figure(row[key], digits) for key, digits in keys.items())]
        for row in [*data["weights"], total]
    ]
    return table("Weight", headings, rows, figures=range(2, 6))


def _checks_table(checks: list[Data], governing: Data) -> Table:
    worst = sorted(checks, key=lambda check: (check != governing, -check["utilisation"]))
    shown = worst[: max(CHECKS_SHOWN, sum(check["utilisation"] > 1 for check in worst))]
    rows = [
        [_utilisation(c["utilisation"]), c["member"], c["name"], c["clause"], c["combination"]] for c in shown
    ]
    return table(
        f"Governing checks, of {len(checks)}", ["used", "member", "check", "clause", "combination"], rows, [0]
    )


def _verdict(data: Data) -> Text:
    governing = data["governing"]
    weight = f"{data['weight_kg_m2']:.2f} kg/m²"
    if "building_kg_m2" in data:
        weight += (
            f" of frame, {data['building_kg_m2']:.2f} kg/m² of all steel ({data['building_tonnes']:.2f} t)"
        )
    if "cost_per_m2" in data:
        weight += f", costing {data['cost_per_m2']:.2f} a m²"
    failure = "NO FRAME PASSES. The nearest miss" if data["search"] else "FAILS"
    word = Text("PASSES", "bold green") if data["feasible"] else Text(failure, "bold red")
    if was_stopped(data):
        word = Text(
            f"STOPPED. The best frame so far {'passes' if data['feasible'] else 'fails'}", "bold yellow"
        )
    governs = f"\nGoverned by {governing['name']} ({governing['member']}), at "
    return Text.assemble(word, f": {weight}.", governs, _utilisation(governing["utilisation"]), ".")


def _search_line(search: Data) -> str:
    runs = ", ".join("none" if run is None else f"{run:.2f}" for run in search["runs"])
    spread = f" (spread {search['spread']:.1%})" if search["spread"] else ""
    held = ", ".join(f"{key} ({end})" for key, end in search["on_bounds"].items())
    found = f"Search: {search['candidates']:,} candidates. " + (
        f"The RC-GA's runs gave {runs}{spread}. " if runs else ""
    )
    return found + (f"On a bound: {held}." if held else "No variable ended on a bound.")


def _own_warnings(data: Data, earlier: Iterable[str] = ()) -> list[Text]:
    return [
        Text(f"Warning: {printable(line, 1000)}", "yellow")
        for line in data["warnings"]
        if line not in earlier
    ]


def _title(data: Data) -> Text:
    return Text(f"{printable(data['case']['name'], 200)} ({data['case']['basis']} basis)", "bold")


def _closing(data: Data) -> list[Text]:
    return [
        Text("\nNot checked:"),
        *(Text(f"- {line}") for line in data["not_checked"]),
        Text(f"\n{data['caveat']}", "bold"),
    ]


def show_result(data: Data) -> None:
    out = console()
    out.print(_title(data), _verdict(data), sep="\n")
    for shown in (
        table("Design", ["", ""], _design_rows(data["design"])),
        _weights_table(data),
        _checks_table(data["checks"], data["governing"]),
    ):
        out.print()
        out.print(shown)
    lines = [
        Text(f"Analysed under every combination by {SOLVER_NAMES[data['verified_by']]}."),
        *([Text(_search_line(data["search"]))] if data["search"] else []),
        *map(Text, data["advice"]),
        *_own_warnings(data),
    ]
    out.print("", *lines, *_closing(data), sep="\n")


def _short_verdict(row: Data) -> Text:
    if row["interrupted"]:
        return Text(f"stopped; the best so far {'passes' if row['feasible'] else 'fails'}", "yellow")
    return Text("passes", "green") if row["feasible"] else Text("no frame passes", "red")


def show_comparison(data: Data) -> None:
    out, results, summary = console(), data["results"], data["table"]
    first = next(iter(results.values()))
    designs = [dict(_design_rows(result["design"], details=False)) for result in results.values()]
    rows: list[list[object]] = [["", *map(_short_verdict, summary)]]
    rows += [[key, *(design[key] for design in designs)] for key in designs[0]]
    figures = {
        "weight_kg_m2": "frame, kg/m²",
        "building_kg_m2": "all steel, kg/m²",
        "cost_per_m2": "cost a m²",
    }
    rows += [
        [label, *(_figure(row[key], 2) for row in summary)] for key, label in figures.items() if key in first
    ]
    rows.append(
        [
            "saving",
            *("" if row["saving_percent"] is None else f"{row['saving_percent']:.1f}%" for row in summary),
        ]
    )
    rows.append(["utilisation", *(_utilisation(row["utilisation"]) for row in summary)])
    rows.append(["governed by", *(row["governing"] for row in summary)])
    out.print(_title(first))
    out.print(table("", ["", *results], rows))
    seen: list[str] = []
    for name, result in results.items():
        if lines := [*map(Text, result["advice"]), *_own_warnings(result, seen)]:
            out.print(Text(f"\n{printable(name)}:", "bold"), *lines, sep="\n")
        seen += result["warnings"]
    out.print(*_closing(first), sep="\n")
