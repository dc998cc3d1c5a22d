"""A study as span tables: its first key down, its second across, and a table for each of the rest."""

from dataclasses import dataclass

from coldframe.results.study import Entry, SpanTable
from coldframe.results.text import label_of, value_text

FIGURES = {
    "building_kg_m2": "All the steel, in kg/m² of floor",
    "weight_kg_m2": "Columns, rafters and knee braces, in kg/m²",
    "cost_per_m2": "Cost for each m² of floor",
}
# Light to dark in one hue, so that it reads in grey and to any eye; black text is clear on both.
LIGHTEST, HEAVIEST = (0xF4, 0xF9, 0xFD), (0x5B, 0x9F, 0xD6)


@dataclass(frozen=True)
class Grid:
    title: str
    corner: str
    across: list[str]
    rows: list[tuple[str, list[Entry]]]


def figures_of(result: SpanTable) -> list[str]:
    """Those that every frame has, the one to lead with first."""
    rows = [entry.row for entry in result.entries if entry.row]
    return [key for key in FIGURES if all(key in row for row in rows) and (rows or key == "weight_kg_m2")]


def grids(result: SpanTable) -> list[Grid]:
    keys, vary = list(result.study.vary), result.study.vary
    panels: dict[tuple[int, ...], dict[int, list[Entry]]] = {}
    for entry in result.entries:
        panels.setdefault(entry.cell.place[2:], {}).setdefault(entry.cell.place[0], []).append(entry)
    return [
        Grid(
            label_of({key: vary[key][at] for key, at in zip(keys[2:], rest, strict=True)}),
            f"↓\xa0{keys[0]}  →\xa0{keys[1]}" if keys[1:] else keys[0],
            [value_text(value) for value in vary[keys[1]]] if keys[1:] else [""],
            [(value_text(vary[keys[0]][at]), entries) for at, entries in rows.items()],
        )
        for rest, rows in panels.items()
    ]


def shown(entry: Entry, figure: str) -> str:
    return (f"{entry.row[figure]:.2f}" if entry.design else entry.status) + ("*" if entry.beaten else "")


def colour(share: float) -> str:
    """As six hexadecimal digits."""
    return "".join(f"{round(a + share * (b - a)):02X}" for a, b in zip(LIGHTEST, HEAVIEST, strict=True))
