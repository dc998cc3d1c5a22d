import json
import re
from pathlib import Path

import pytest
import typer
from support.case_files import REFERENCE
from support.faults import hold_open
from typer.testing import CliRunner

from coldframe.commands.init import command
from coldframe.reading.errors import InputError
from coldframe.reading.reader import read_case
from coldframe.saving.files import OutputError


@pytest.fixture
def init(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    app = typer.Typer()
    app.command()(command)
    return lambda *arguments: CliRunner().invoke(app, arguments, catch_exceptions=False).stdout


def test_init_writes_a_real_building_and_gives_the_next_command(init):
    assert "coldframe optimise case.yaml" in init()
    assert read_case("case.yaml").basis == "eurocode"


def test_the_keys_that_it_leaves_switched_off_all_work(init):
    init()
    path = Path("case.yaml")
    text, count = re.subn(r"(?m)^( *)# (\w+: )", r"\1\2", path.read_text())
    path.write_text(text)
    case = read_case(path)
    assert count == 8 and case.rates.per_frame == 400 and case.sections.column == "C30030"


def test_init_never_overwrites(init):
    Path("case.yaml").write_text("mine")
    with pytest.raises(OutputError, match="already exists"):
        init()
    assert Path("case.yaml").read_text() == "mine"


def test_an_example_goes_into_a_new_folder_with_its_schema(init):
    assert "optimise 'my job/a.yaml'" in init(
        "a.yaml", "--example", "Reference", "--out", "my job", "--schema"
    )
    assert read_case("my job/a.yaml") == read_case(REFERENCE)
    schema = re.match(r"# yaml-language-server: \$schema=(.*)", Path("my job/a.yaml").read_text())[1]
    assert "frame" in json.loads(Path("my job", schema).read_text())["properties"]


def test_the_case_is_not_left_without_its_schema(init, monkeypatch):
    hold_open(monkeypatch, "case.schema.json")
    with pytest.raises(OutputError, match=r"case\.schema\.json"):
        init("--schema")
    assert not list(Path().iterdir())


def test_an_unknown_example_is_refused_with_the_nearest(init):
    with pytest.raises(InputError, match="did you mean store"):
        init("--example", "stor")
    assert not Path("case.yaml").exists()
