"""How the search converged, and what a rounder spacing or pitch would cost."""

from coldframe.frame.results.frame import FrameResult
from coldframe.report.figures.canvas import BLUE, GREEN, ORANGE, RED
from coldframe.report.figures.charts import PART_COLOURS, Series, line_chart
from coldframe.report.figures.diagrams import Figure
from coldframe.report.notation import fixed
from coldframe.results.search import SearchRecord

_VARIABLES = {"spacing": ("spacing", "m", 1e-3), "pitch_deg": ("pitch", "degrees", 1.0)}
_RUN_COLOURS = (BLUE, ORANGE, PART_COLOURS[3], PART_COLOURS[1], RED)


def convergence_figures(search: SearchRecord, frame: FrameResult, unit: str) -> list[Figure]:
    """None if no candidate passed."""
    figures, final = [], frame.objective
    runs = [
        [(float(generation), best) for generation, best in enumerate(history) if best is not None]
        for history in search.histories
    ]
    if any(runs):
        named = len(runs) <= len(_RUN_COLOURS)
        series = [
            Series(f"run {run + 1}" * named, points, _RUN_COLOURS[run % len(_RUN_COLOURS)])
            for run, points in enumerate(runs)
            if points
        ]
        last = max(len(history) for history in search.histories) - 1
        series.append(Series("this frame", [(0.0, final), (last, final)], GREEN, dash="4 3"))
        title = "The genetic algorithm's best, by generation"
        figures.append(Figure(title, line_chart(title, "generation", unit, series)))
    if search.gains:
        ends = [*(count for count, _ in search.gains[1:]), search.candidates]
        steps = [
            (at / 1e3, best)
            for (count, best), end in zip(search.gains, ends, strict=True)
            for at in (count, end)
        ]
        title = "The best so far, over the whole search"
        svg = line_chart(title, "thousands of candidates", unit, [Series("", steps, BLUE)])
        figures.append(Figure(title, svg))
    return figures


def sensitivity_figures(search: SearchRecord, frame: FrameResult, unit: str) -> list[Figure]:
    figures, final = [], frame.objective
    for variable, curve in search.sensitivity.items():
        name, x_unit, factor = _VARIABLES[variable]
        found = [(value * factor, best) for value, best in curve if best is not None]
        own = getattr(frame.design.layout, variable) * factor
        others = [point for point in found if point[0] != own]
        labels = [f"{'+' * (best >= final)}{fixed(100 * (best / final - 1), 1)}%" for _, best in others]
        series = [
            Series("", found, BLUE),
            Series("best found nearby", others, BLUE, joined=False, dots=True, labels=labels),
            Series("this frame", [(own, final)], GREEN, joined=False, dots=True),
        ]
        note = "At " + ", ".join(f"{value * factor:.4g}" for value, _ in curve) + f" {x_unit}."
        if missed := [f"{value * factor:.4g}" for value, best in curve if best is None]:
            note += f" No frame within half as much again was found at {', '.join(missed)}."
        title = f"{'Weight' if unit.startswith('kg') else 'Cost'} against {name}"
        figures.append(Figure(title, line_chart(title, f"{name}, {x_unit}", unit, series), note))
    return figures
