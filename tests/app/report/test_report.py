"""What the report says, and how it looks in headless Chromium."""

import copy
import functools
import html
import json
import re
import shutil
from itertools import combinations

import pytest
from pytest import approx
from support.case_files import ROOT
from support.reported_frames import CASES, HOSTILE, calculation, files, paper_case

import coldframe
from coldframe.report import listings
from coldframe.report.figures.diagrams import force_figures
from coldframe.report.figures.load_diagrams import load_figures
from coldframe.result import Comparison
from coldframe.saving.outputs import COMPARISON_FILES, comparison_files

A4_TEXT = {"width": 688, "height": 1020}  # pixels, inside the margins
QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


def words(markup):
    return html.unescape(re.sub("<[^>]+>", "", markup))


def first_page(report):
    return words(report[report.index("<section") : report.index("</section>")])


def labels(figure):
    return [words(text) for text in re.findall("<text.*?</text>", figure.svg)]


@functools.cache
def comparison():
    """A small search, over a catalogue of two sections."""
    sizes = ("name", "depth_mm", "width_mm", "lip_mm", "thickness_mm")
    own = [
        dict(zip(sizes, row, strict=True))
        for row in (("<i>big", 300, 95, 19, 3), ("small", 140, 62, 13, 1.4))
    ]
    case = paper_case() | {"sections": {"catalogue": own}, "element": {"spans_m": [6], "loads_kN_m": [6]}}
    case["frame"] |= {"pitch_deg": {"min": 6, "max": 14}, "spacing_m": {"min": 1, "max": 5}}
    case["optimiser"] = {"population": 20, "generations": 10, "runs": 2, "method": "rcga"}
    found = coldframe.compare(case)
    return found, comparison_files(found._calculations, found.to_dict())


def mixed_comparison(*names):
    found = dict(zip(("<b>own", "optimised"), map(calculation, names), strict=True))
    return comparison_files(found, Comparison(found).to_dict())["report.html"]


REPORTS = {name: lambda name=name: files(name)["report.html"] for name in CASES} | {
    "comparison": lambda: comparison()[1]["report.html"],
}


@pytest.mark.parametrize("name", CASES)
def test_the_first_page_gives_the_verdict_and_all_that_qualifies_it(name):
    data, page = calculation(name).data, first_page(files(name)["report.html"])
    assert ("PASSES" in page, "FAILS" in page) == (name == "building", name != "building")
    assert ("The frame buckles" in page) == (name == "buckled")
    assert f"{data.get('building_kg_m2', data['weight_kg_m2']):.2f} kg/m²" in page
    for text in (
        data["caveat"],
        data["governing"]["name"],
        *data["warnings"],
        *data["advice"],
        *data["not_checked"],
    ):
        assert text in page


def test_the_rest_has_what_only_some_frames_need():
    unusual, plain = (words(files(name)["report.html"]) for name in ("unusual", "building"))
    for text in ("Finite strips on the rafter", "web groove 1", "M anticlockwise", "cost per m²", HOSTILE):
        assert text in unusual
        assert text not in plain
    assert "There was no search" in plain


def test_inputs_say_which_are_defaults():
    inputs = {
        key: (value, default) for key, value, default in listings.inputs(calculation("unusual").data["case"])
    }
    assert inputs["frame.knee.depth_m"] == ("1.1", False)
    assert inputs["loads.wind.internal"] == ("0.2, -0.3", True)
    assert inputs["rates.frame_per_kg"] == ("2", False)
    assert inputs["rates.per_bolt"] == ("0", True)


def test_the_patterns_account_for_every_combination():
    """Table 1 of Phan et al. (2020), with the reference case's six wind cases."""
    patterns = listings.combination_patterns(calculation("paper").frame)
    ultimate = [(f.permanent, f.imposed, f.snow, f.wind, n) for f, _, n in patterns if f.limit_state == "uls"]
    assert ultimate == [(1.35, 1.5, 0, 0, 1), (1.35, 0, 1.5, 0.75, 6), (1.35, 0, 0.75, 1.5, 6)]


def test_the_loads_drawn_are_the_pressures_times_the_spacing():
    """3 m apart at 10°: 0.15 kN/m² on the slope and 0.6 on plan; wind at 1 kN/m², with cpi = -0.3."""
    drawn = {figure.title.split(":")[0]: labels(figure) for figure in load_figures(calculation("paper"))}
    assert drawn["G"] == ["0.45", "0.45"]
    assert drawn["Q"] == ["1.77", "1.77"]
    assert drawn["W4"] == [f"{3 * abs(cpe + 0.3):.2f}" for cpe in (0.8, 0.1, -0.5, -0.5)]


def test_the_diagrams_show_the_envelope():
    envelope = calculation("building").data["envelope"]
    moment, shear, axial, *_ = (labels(figure) for figure in force_figures(calculation("building")))
    assert f"−{envelope['column']['moment_kNm']:.1f}" in moment
    assert f"{envelope['column']['shear_kN']:.1f}" in shear
    assert {f"−{envelope['knee']['compression_kN']:.1f}", f"{envelope['knee']['tension_kN']:.1f}"} <= set(
        axial
    )


def test_a_comparison_shows_each_frame_and_each_derived_profile_over_its_parent():
    found, made = comparison()
    assert sorted(made) == sorted([*COMPARISON_FILES, "result-own.json"])
    text = words(made["report.html"])
    assert "over <i>big" in first_page(made["report.html"])
    assert text.count("Each member's governing checks") == text.count("by generation") / 2 == 3
    assert "Weight against spacing" in text
    assert "Weight against pitch" in text
    saved = json.loads(made["result-tailored.json"])
    assert coldframe.check(copy.deepcopy(saved)).utilisation == approx(found.results["tailored"].utilisation)
    documented = set(re.findall("`([^`]+)`", (ROOT / "docs" / "outputs.md").read_text("utf-8")))
    assert {*found.to_dict(), *found.to_dict()["table"][0], *saved["search"], *COMPARISON_FILES} <= documented


def test_a_comparison_claims_no_saving_from_a_frame_that_fails():
    some, none = (
        first_page(mixed_comparison("building", "unusual")),
        first_page(mixed_comparison("paper", "buckled")),
    )
    assert "<b>own" in some
    assert (some.count("FAILS"), some.count("is the best"), some.count("saves")) == (1, 1, 0)
    assert (none.count("FAILS"), none.count("is the best"), none.count("No catalogue gives")) == (2, 0, 1)


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    names = ("chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        pytest.skip(f"none of {', '.join(names)} is on PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=path, args=QUIET)


OVERFLOWING = """() => {
    const outside = (a, b) => a.width && (a.left < b.left - 1.5 || a.right > b.right + 1.5);
    const box = element => element.getBoundingClientRect();
    const found = [...document.querySelectorAll('table, svg, p, li, h1, .pairs > div > *')]
        .filter(element => outside(box(element), box(document.body)));
    for (const element of document.querySelectorAll('td, th, .tiles div, figure, .wide'))
        if (element.scrollWidth > element.clientWidth + 1) found.push(element);
    for (const text of document.querySelectorAll('svg text')) {
        const a = box(text), b = box(text.closest('svg'));
        if (outside(a, b) || a.top < b.top - 1.5 || a.bottom > b.bottom + 1.5) found.push(text);
    }
    return found.map(element => element.outerHTML.slice(0, 200));
}"""
LABELS = """() => [...document.querySelectorAll('svg')].map(svg => [...svg.querySelectorAll('text')]
    .map(text => [text.textContent, text.getBoundingClientRect().toJSON()]))"""


def overlap(a, b):
    across = min(a["right"], b["right"]) - max(a["left"], b["left"])
    return across > 1.5 and min(a["bottom"], b["bottom"]) - max(a["top"], b["top"]) > 3


@pytest.mark.parametrize("name", REPORTS)
def test_in_a_browser_there_is_no_error_no_request_and_nothing_out_of_place(name, browser, tmp_path):
    path = tmp_path / "report.html"
    path.write_text(REPORTS[name](), "utf-8")
    page, requests, complaints = browser.new_page(), [], []
    page.on("request", lambda request: requests.append(request.url))
    for event in ("console", "pageerror", "dialog"):
        page.on(event, lambda complaint: complaints.append(complaint))
    page.goto(path.as_uri())
    assert page.locator("script, img, iframe, [src], td i:not([style]), a:not([href^='#'])").count() == 0
    assert "default-src 'none'" in page.get_attribute("meta[http-equiv=Content-Security-Policy]", "content")
    page.evaluate("document.querySelectorAll('details').forEach(details => details.open = true)")
    assert page.evaluate(OVERFLOWING) == []
    page.emulate_media(media="print")
    page.set_viewport_size(A4_TEXT)
    assert page.evaluate(OVERFLOWING) == []
    for texts in page.evaluate(LABELS):
        assert [(a, b) for (a, box), (b, other) in combinations(texts, 2) if overlap(box, other)] == []
    for summary in page.locator("section[id$=summary]").all():
        assert summary.bounding_box()["height"] <= A4_TEXT["height"]
    assert (requests, complaints) == ([path.as_uri()], [])
    page.close()
