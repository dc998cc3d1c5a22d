"""`coldframe shape`."""

import json
from xml.etree import ElementTree

import pytest
import typer
from pytest import approx
from typer.testing import CliRunner

from coldframe.commands import energy
from coldframe.commands.shape import command
from coldframe.saving.files import OutputError
from coldframe.sections.errors import SectionError

app = typer.Typer()
app.command()(command)
# Gatheeshgar et al. (2020), on a coarse grid for speed.
PAPER = "231x75x17x1.5 --single --basis phan2020 --yield 450 --corner-radius 3 --step 1"
PAPER += " --max-depth 300 --min-width 50 --min-lip 15 --max-lip 28"


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(arguments):
    return CliRunner().invoke(app, arguments.split(), catch_exceptions=False).stdout


def test_json_gives_the_start_the_best_and_the_gain_and_writes_nothing(tmp_path):
    result = json.loads(run(f"{PAPER} --objective crippling --json"))
    assert [result["best"][key] for key in ("depth_mm", "width_mm", "lip_mm")] == [179, 90, 28]
    assert (result["start"]["crippling_kN"], result["best"]["crippling_kN"]) == approx(
        (4.16, 4.68), rel=0.003
    )
    assert result["gain"] == approx(4.68 / 4.16, rel=0.003)
    assert "34% on the unsafe side" in result["caveats"][0]
    assert result["second_opinion"]["best"]["local"]["stress_MPa"] < 450
    assert not list(tmp_path.iterdir())


def test_the_terminal_and_the_drawing_carry_both_caveats(tmp_path):
    shown = " ".join(run(f"{PAPER} --objective combined").split())
    (drawing,) = tmp_path.glob("results/*/shape.svg")
    picture = ElementTree.parse(drawing).getroot()
    for text in (shown, " ".join(picture.itertext())):
        assert (
            "231x64x28x1.5" in text and "34% on the unsafe side" in text and "assumes a stiffened web" in text
        )
    assert " ".join(picture.itertext()).count("effective in bending") == 2
    assert json.loads(drawing.with_suffix(".json").read_text())["best"]["lip_mm"] == 28


def test_a_users_file_is_left_alone(tmp_path):
    (tmp_path / "shape.svg").write_text("mine")
    with pytest.raises(OutputError, match="not written by coldframe"):
        run(f"{PAPER} --out .")
    assert (tmp_path / "shape.svg").read_text() == "mine"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("C30030 --objective enrgy", "did you mean energy"),
        ("C30030 --family web-stifener", "did you mean web-stiffener"),
        ("C30030 --budget 50", "--budget has no effect on the bending objective"),
        ("C30030 --no-centroid-shift", "only on compression"),
        ("C30030 --objective energy --max-depth 300", "--max-depth has no effect"),
        ("C30030 --min-depth 450", "above the greatest"),
        ("300x95x19x1", "width/thickness"),
    ],
)
def test_bad_input_is_refused_with_its_cause(arguments, cause, tmp_path):
    with pytest.raises(SectionError, match=cause):
        run(arguments)
    assert not list(tmp_path.iterdir())


def test_energy_is_handed_a_section_outside_the_standards_limits(monkeypatch):
    calls = []
    monkeypatch.setattr(energy, "run_energy", lambda channel, **options: calls.append((channel, options)))
    run("300x95x19x1 --objective energy --family folded-flange --budget 40 --plain-swarm --seed 3")
    ((channel, options),) = calls
    given = {key: value for key, value in options.items() if value}
    assert channel.thickness == 1
    assert given == {"family": "folded-flange", "budget": 40, "plain_swarm": True, "seed": 3}
