"""The manual's examples run, its links lead somewhere, and its clause table names real tests."""

import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest
import typer

from coldframe.cli import application, main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# The examples are run as written, but with a short search.
SHORT_SEARCH = ["--set", "optimiser={population: 40, generations: 15, runs: 1, method: rcga}"]


def text(page):
    return page.read_text(encoding="utf-8")


def commands(page):
    lines = re.findall(
        r"^    (?:.*\.venv/bin/)?coldframe (.*)$", text(page).replace("\\\n", " "), re.MULTILINE
    )
    return [shlex.split(line, comments=True) for line in lines]


def run(monkeypatch, arguments):
    monkeypatch.setattr(sys, "argv", ["coldframe", *arguments])
    with pytest.raises(SystemExit) as ending:
        main()
    return ending.value.code or 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_command_shown_has_those_options_and_files(page):
    group = typer.main.get_command(application())
    for name, *arguments in commands(page):
        assert group.commands[name].make_context(name, list(arguments)).params
        assert all((ROOT / argument).exists() for argument in arguments if argument.startswith("cases/"))


def test_the_walk_through(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    shown = commands(ROOT / "docs/walkthrough.md")
    found = [
        run(monkeypatch, line + (SHORT_SEARCH if line[0] in ("optimise", "compare") else []))
        for line in shown
    ]
    assert [line[0] for line in shown] == ["init", "optimise", "optimise", "check", "compare"]
    assert found[:3] + found[4:] == [0, 0, 0, 0]
    assert found[3] in (0, 1)  # a short search may leave enough in reserve
    assert (tmp_path / "results/workshop/report.html").exists()


def test_the_examples_of_section(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    assert {run(monkeypatch, line) for line in commands(ROOT / "docs/sections.md")} == {0}


def test_the_python_example(monkeypatch, tmp_path, capsys):
    shutil.copytree(ROOT / "cases", tmp_path / "cases", ignore=shutil.ignore_patterns("*.py*"))
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", text(ROOT / "docs/api.md"), re.DOTALL)[1], {})
    out = capsys.readouterr().out
    assert float(out.split()[1]) == pytest.approx(
        10.15, rel=0.005
    )  # the lightest that a separate search found
    assert "frame.span_m" in out


def python_example(heading):
    section = text(ROOT / "docs/api.md").partition(f"## {heading}")[2]
    names = {}
    exec(re.search(r"```python\n(.*?)```", section, re.DOTALL)[1], names)
    return names


def test_the_example_of_cancelling(monkeypatch):
    monkeypatch.chdir(ROOT)
    result = python_example("Progress and cancelling")["result"]
    assert result.interrupted and result.feasible and result.weight_kg_m2 < 25


def test_the_example_of_another_algorithm(monkeypatch):
    monkeypatch.chdir(ROOT)
    names = python_example("Another algorithm")
    assert names["coldframe"].check(names["result"]).feasible
    assert names["result"].weight_kg_m2 == pytest.approx(names["found"].F[0], rel=1e-6)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r'(?:\]\(|src=")(?!https?:)([^)#"]*)(?:#([^)]*))?[)"]', text(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)$", text(target), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]


def test_each_rule_in_the_clause_table_names_its_code_and_a_test_that_exists():
    rows = [
        line
        for line in text(ROOT / "docs/clauses.md").splitlines()
        if line.startswith("| ") and "| clause |" not in line
    ]
    assert len(rows) > 50
    for row in rows:
        named = re.findall(r"`([\w/]+\.(?:py|yaml))(?:::(\w+))?`", row)
        assert any(test for _, test in named), row
        for path, test in named:
            assert (ROOT / path).exists(), row
            assert not test or f"def {test}(" in text(ROOT / path), row
