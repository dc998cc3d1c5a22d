"""`coldframe catalogue`."""

import json
import subprocess
import sys

import pytest
import typer
from pytest import approx
from typer.testing import CliRunner

from coldframe.commands.catalogue import command
from coldframe.reading.errors import InputError
from coldframe.sections.errors import SectionError

app = typer.Typer()
app.command()(command)
OWN = """name,depth_mm,width_mm,lip_mm,thickness_mm
=K[bold]1,250,70,15,1.6
Thin,250,95,19,1
Small,80,35,10,1.5
"""


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(arguments):
    return CliRunner().invoke(app, arguments.split(), catch_exceptions=False)


def sections(arguments):
    return json.loads(run(f"{arguments} --json").stdout)["sections"]


def test_the_standard_catalogue_is_table_2_of_phan_et_al(tmp_path):
    listed = sections("standard --basis phan2020 --yield 390")
    assert len(listed) == 26 and not any("parent" in section for section in listed)
    assert (listed[-1]["name"], listed[-1]["Iy_mm4"]) == ("C30030", approx(41.55e6, rel=0.002))
    assert "C30030" in run("standard").stdout
    assert not list(tmp_path.iterdir())


def test_the_shipped_catalogues_are_listed_without_numba():
    script = (
        "import sys; from coldframe.commands.catalogue import command; "
        "command('standard'); command('optimised'); sys.exit('numba' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert "C30030-" in done.stdout


def test_a_users_catalogue_is_optimised_and_its_csv_reads_back(tmp_path):
    (tmp_path / "own.csv").write_text(OWN)
    result = run("own.csv --optimise --family web-stiffener --spans 4 --loads 4 --max-depth 260 --step 2")
    assert "line 3: Thin is left out" in result.stderr and "Small: no stronger section" in result.stderr
    assert "=K[bold]1-" in result.stdout and "Thin" not in result.stdout

    (saved,) = tmp_path.glob("results/*/catalogue.csv")
    assert not any(line.startswith("=") for line in saved.read_text().splitlines())
    derived = json.loads(saved.with_suffix(".json").read_text())["sections"]
    assert sections(str(saved.relative_to(tmp_path))) == derived
    children = [section for section in derived if section.get("parent") == "=K[bold]1"]
    assert {"web_stiffener_mm" in child for child in children} == {False, True}
    assert all(child["depth_mm"] <= 260 and child["width_mm"] % 2 == 0 for child in children)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("standrd", "did you mean standard"),
        ("tailored", "one frame"),
        ("missing.csv", "missing.csv"),
        ("standard --family return-lip", "need --optimise"),
        ("standard --optimise --family unequal-lips", "one way only"),
        ("standard --optimise --spans 4000", "--spans: '4000' is not a number from 1 to 30 m"),
        ("standard --optimise --loads 4,nan", "--loads: 'nan'"),
        ("standard --restraint-spacing 1300", "--restraint-spacing"),
        ("standard --optimise --step 0", "step"),
        ("standard --optimise --min-width 300", "need 720 mm"),
    ],
)
def test_bad_input_is_refused_with_its_cause(arguments, cause, tmp_path):
    with pytest.raises((SectionError, InputError), match=cause):
        run(arguments)
    assert not list(tmp_path.iterdir())
