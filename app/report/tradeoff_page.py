"""The fronts of a case as a plot, and as a page with their tables."""

import base64
import io

from coldframe.report.study_page import page
from coldframe.results.summary import SOLVER_NAMES
from coldframe.results.tradeoffs import FRONTS, OBJECTIVES, Fronts
from coldframe.sections.plotting import Figure, rc_context


def tradeoff_svg(found: Fronts) -> str:
    figure = Figure(figsize=(10, 3.8), layout="constrained")
    panels = figure.subplots(1, len(FRONTS), sharey=True)
    panels[0].set_ylabel(OBJECTIVES[found.objective])
    for axes, (front, points) in zip(panels, found.fronts.items(), strict=True):
        places = [(point[front], point["result"][found.objective]) for point in points]
        # Steps, since nothing between two points is known to be lighter than the heavier of them.
        axes.plot(
            [x for x, _ in places], [y for _, y in places], "o-", drawstyle="steps-pre", color="#1f68a8"
        )
        for number, place in enumerate(places, 1):
            axes.annotate(str(number), place, xytext=(5, 5), textcoords="offset points", fontsize=9)
        axes.set_xlabel(FRONTS[front])
        axes.margins(0.08)
        axes.grid(color="#e2e8ed")
        axes.spines[["top", "right"]].set_visible(False)
    text = io.StringIO()
    with rc_context({"svg.hashsalt": "coldframe"}):
        figure.savefig(text, format="svg", metadata={"Date": None})
    return text.getvalue()


def tradeoff_html(found: Fronts, plot: str) -> str:
    results = [found.optimum, *(point["result"] for points in found.fronts.values() for point in points)]
    return page(
        "tradeoff.html.j2",
        name=found.optimum["case"]["name"],
        verifier=SOLVER_NAMES[found.optimum["verified_by"]],
        advice=found.optimum["advice"],
        plot=base64.b64encode(plot.encode()).decode(),
        fronts=FRONTS,
        objective=found.objective,
        heading=OBJECTIVES[found.objective],
        rows=found.rows(),
        caveats=[found.optimum["caveat"]],
        not_checked=found.optimum["not_checked"],
        warnings=dict.fromkeys(warning for result in results for warning in result["warnings"]),
    )
