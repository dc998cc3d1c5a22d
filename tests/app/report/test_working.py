"""The working as it is printed, redone as a reader with a calculator would."""

import html
import importlib
import inspect
import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support.case_files import ROOT
from support.reported_frames import CASES, calculation, files

from coldframe.report import notation
from coldframe.report.working import working
from coldframe.sections.en1993.buckling import flexural_torsional_critical_force, reduction_factor
from coldframe.sections.en1993.pairs import shear_with_bending
from coldframe.sections.formulas.formula import formula, recording

KEYS = {"×": "*", "−": "-", "√": "sqrt", "π": "pi", "≤": "<=", "≥": ">=", "∞": "inf", "\u202f": ""}


def calculator(printed):
    text = html.unescape(printed.replace("<sup>", "**(").replace("</sup>", ")"))
    text = re.sub(r"\|([^|]+)\|", r"abs(\1)", text).translate(str.maketrans(KEYS))
    return eval(text, {"__builtins__": {"min": min, "max": max, "abs": abs}}, vars(math))


def lines_of(function, *arguments):
    with recording() as calls:
        function(*arguments)
    return working(calls)[-1].lines


@pytest.mark.parametrize("name", [name for name in CASES if name != "buckled"])
def test_a_calculator_gets_each_printed_result_from_the_printed_numbers(name):
    lines = re.findall(r'<div class="line">(.*?)</div>', files(name)["report.html"], re.DOTALL)
    redone = 0
    for line in lines:
        numbers = re.search(r'class="numbers">(.*?)</span>', line)
        value = re.search(r'class="value">(.*?)</(?:b|span)>', line)
        if numbers:
            expected = approx(calculator(value[1]), rel=2e-4) if value else True
            assert calculator(numbers[1]) == expected, line
            redone += 1
    assert redone > 0.9 * len(lines) > 50


@pytest.mark.parametrize("name", CASES)
def test_each_check_is_worked_to_its_own_utilisation(name):
    checks = calculation(name).checks
    assert files(name)["report.html"].count('<table class="working') == len(checks)
    for check in checks:
        steps = working(check.calls)
        assert [step.lines[-1].value for step in steps] == approx([call.result for call in check.calls])
        if check.combination != "any" and "no stable equilibrium" not in check.name:
            assert steps[-1].lines[-1].value == approx(check.utilisation)


def test_a_formula_reads_as_the_standard_writes_it():
    slenderness, phi, chi = lines_of(reduction_factor, 250_000, 250_000, 0.34)
    assert slenderness[:3] == ("λ", "√(R<sub>k</sub> / R<sub>cr</sub>)", "√(250\u202f000 / 250\u202f000)")
    assert phi.symbols == "0.5 · (1 + α · (λ − 0.2) + λ<sup>2</sup>)"
    assert chi.value == approx(0.597, abs=5e-4)  # EN 1993-1-1 Figure 6.4, curve b at a slenderness of 1


def test_only_the_branch_taken_is_shown_with_the_reason():
    low, high = (lines_of(shear_with_bending, 0.5, shear, 100, 0.6) for shear in (40, 75))
    assert [line.numbers for line in low] == ["40 ≤ 0.5 × 100", "0.5"]
    assert [line.numbers for line in high] == [
        "75 &gt; 0.5 × 100",
        "0.5 + (1 − 0.6) × (2 × 75 / 100 − 1)<sup>2</sup>",
    ]


@given(st.floats(1e3, 1e12), st.floats(1e3, 1e7), st.floats(0.01, 0.95))
def test_a_small_difference_of_large_numbers_gets_more_digits(flexural, torsional, share):
    for line in lines_of(flexural_torsional_critical_force, flexural, torsional, 100 * share, 100):
        assert calculator(line.numbers) == approx(line.value, rel=1.1e-4)


@formula("y", "a test")
def awkward(a, b, c):
    return -(a**b) / (b * c) - (a - b) + (a / b) * c + (c**b) ** 0.5 - abs(a - c) + a ** (b / 2 * 2)


@given(st.floats(-1e11, -1e-6), st.sampled_from([2, -2, 4]), st.floats(1e-7, 1e11))
def test_signs_powers_and_exponents_keep_their_brackets(a, b, c):
    (line,) = lines_of(awkward, a, b, c)
    assert calculator(line.numbers) == approx(awkward(a, b, c), rel=1.1e-4)


def every_formula():
    for path in (path for folder in ("sections", "frame", "loads") for path in (ROOT / folder).rglob("*.py")):
        if re.search("^@formula", path.read_text("utf-8"), re.MULTILINE):
            module = importlib.import_module(
                ".".join(["coldframe", *path.relative_to(ROOT).with_suffix("").parts])
            )
            for function in vars(module).values():
                if inspect.isfunction(function) and function.__code__.co_name == "recorded":
                    yield function


def test_every_formula_in_the_program_can_be_shown():
    formulas = set(every_formula())
    assert len(formulas) > 50
    for function in formulas:
        count = len(inspect.signature(function).parameters)
        with recording() as calls:
            function(*(0.3 + 0.1 * place for place in range(count)))
        assert working(calls)[-1].lines[-1].value == approx(calls[-1].result), function


def test_a_utilisation_that_fails_never_reads_one():
    assert [notation.utilisation(u) for u in (0.9996, 1.0, 1.00001)] == ["1.000", "1.000", "1.001"]
