"""However a command ends, no file is lost, no folder holds two designs, and status 1 is only a verdict."""

import errno
import io
import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import pytest
from openpyxl import load_workbook
from support.faults import ctrl_c_enabled, hold_open
from support.frames import REFERENCE, TESTED, case
from support.studies import quick_case

import coldframe
from coldframe import cli, status
from coldframe.exports.tables import xlsx_bytes
from coldframe.optim.buildings import frame_search
from coldframe.saving import outputs
from coldframe.saving.files import write_files
from coldframe.saving.outputs import COMPARISON_FILES, RESULT_FILES
from coldframe.services import calculations

# The tested frame of Phan et al. (2020) is strong enough, but sways 87 mm against a limit of 54.
FAILING = [REFERENCE, *(f"--set={key}={json.dumps(value)}" for key, value in TESTED.items())]
PASSING = [*FAILING, "--set=limit_states=[uls]", "--set=frame.spacing_m=2"]
NO_FRAME = re.compile("no frame (found )?passes|none that passes|no catalogue gives|nearest miss", re.I)


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv(status.TRACEBACK, raising=False)

    def command(*arguments):
        monkeypatch.setattr(sys, "argv", ["coldframe", *map(str, arguments)])
        with ctrl_c_enabled(), pytest.raises(SystemExit) as ending:
            cli.main()
        return ending.value.code, *capsys.readouterr()

    return command


@pytest.fixture
def no_drawing(monkeypatch):
    """The real names, without the time that the report takes."""
    monkeypatch.setattr(
        outputs, "result_files", lambda found: dict.fromkeys(RESULT_FILES, json.dumps(found.data))
    )


def contents(folder="out"):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def visible(folder="out"):
    return {name for name in contents(folder) if not name.startswith(".")}


class Broken(io.StringIO):
    def __init__(self, number):
        super().__init__()
        self.number, self.files_at_first_write = number, None

    def write(self, text):
        self.files_at_first_write = visible()
        raise OSError(self.number, os.strerror(self.number))


@pytest.mark.parametrize(
    ("frame", "fault", "expected"),
    [
        (PASSING, errno.EPIPE, 0),
        (FAILING, errno.EPIPE, 1),
        (PASSING, errno.EINVAL, 0),
        (FAILING, errno.ENOSPC, 2),
    ],
)
def test_files_come_first_whatever_becomes_of_the_output(
    run, monkeypatch, no_drawing, frame, fault, expected
):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", stream := Broken(fault))
        ending, _, err = run("check", *frame, "--out", "out")
    assert (ending, stream.files_at_first_write) == (expected, set(RESULT_FILES))
    assert ("standard output" in err) == (fault == errno.ENOSPC)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize(("streams", "expected"), [("", 0), (">&- 2>&- <&-", 0), (">/dev/full 2>&1", 2)])
def test_real_streams_that_are_unread_closed_or_full(tmp_path, streams, expected):
    reader, writer = os.pipe()
    os.close(reader)
    command = ["sh", "-c", f'"$0" -m coldframe init {streams}', sys.executable]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, cwd=tmp_path)
    os.close(writer)
    assert (done.returncode, done.stderr, visible(tmp_path)) == (expected, b"", {"case.yaml"})


def test_a_file_that_cannot_be_replaced_costs_neither_the_old_set_nor_the_answer(
    run, monkeypatch, no_drawing
):
    run("check", *PASSING, "--out", "out")
    before = contents()
    hold_open(monkeypatch, "tables.xlsx")
    ending, out, err = run("check", *FAILING, "--out", "out")
    assert (ending, contents()) == (2, before)
    assert "FAILS" in out and "Saved" not in out and "tables.xlsx" in err


@pytest.mark.parametrize(
    ("arguments", "name", "answer"),
    [("catalogue", "catalogue.json", "C30030"), ("section C20015 --json", "section.svg", "Aeff_mm2")],
)
def test_other_commands_too_give_their_answer_when_saving_fails(run, monkeypatch, arguments, name, answer):
    hold_open(monkeypatch, name)
    ending, out, err = run(*arguments.split(), "--out", "out")
    assert (ending, contents()) == (2, {})
    assert answer in out and name in err


def test_a_result_replaces_a_comparison_but_not_its_own_input_or_a_catalogue(run, no_drawing):
    saved = json.dumps(coldframe.check(case(REFERENCE, TESTED)).to_dict())
    write_files("out", dict.fromkeys([*COMPARISON_FILES, "result-coils.csv.json", "catalogue.csv"], saved))
    ending, _, err = run("check", "out/result-tailored.json", "--out", "out")
    assert (ending, visible()) == (1, {*RESULT_FILES, "result-tailored.json", "catalogue.csv"})
    assert "comparison.json" in err
    assert run("check", "out/result.json", "--out", "out")[0] == 1
    assert visible() == {*RESULT_FILES, "catalogue.csv"}


def test_workbooks_need_no_temporary_folder(monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    assert load_workbook(io.BytesIO(xlsx_bytes({"one": [{"a": 2}]})))["one"]["A2"].value == 2


@pytest.mark.parametrize(
    ("error", "expected", "words"),
    [
        (EOFError(), 3, "EOFError"),
        (BrokenPipeError(errno.EPIPE, "a worker has gone"), 3, "a worker has gone"),
        (ZeroDivisionError("division by zero"), 3, status.TRACEBACK),
        (MemoryError(), 3, "out of memory"),
        (ImportError("libblas.so.3"), 3, "libblas.so.3"),
        (SystemExit(1), 3, "SystemExit"),
        (OSError(errno.ENOSPC, "No space left on device"), 2, "free some space"),
        (FileNotFoundError(errno.ENOENT, "No usable temporary directory found"), 2, "free some space"),
        (KeyboardInterrupt(), 130, "Stopped"),
    ],
)
@pytest.mark.parametrize("place", [(calculations, "checked"), (cli, "application")], ids=["work", "imports"])
def test_no_failure_is_taken_for_a_verdict(run, monkeypatch, place, error, expected, words):
    def fail(*_):
        raise error

    monkeypatch.setattr(*place, fail)
    ending, out, err = run("check", *FAILING)
    assert (ending, out) == (expected, "")
    assert words in err and "Traceback" not in err


def test_the_traceback_is_given_on_request(run, monkeypatch):
    monkeypatch.setattr(calculations, "checked", lambda *_: 1 / 0)
    monkeypatch.setenv(status.TRACEBACK, "1")
    ending, _, err = run("check", *FAILING)
    assert ending == 3 and "Traceback" in err and "1 / 0" in err


def swallowed():
    with suppress(KeyboardInterrupt):
        signal.raise_signal(signal.SIGINT)


def disguised():
    swallowed()
    raise ImportError("numpy failed to import")


def in_a_finaliser():
    class Finalised:
        def __del__(self):
            signal.raise_signal(signal.SIGINT)

    Finalised()
    for _ in range(3000):  # only keeps a broken test from hanging
        time.sleep(0.01)
    raise SystemExit(143)


@pytest.mark.parametrize("ctrl_c", [swallowed, disguised, in_a_finaliser])
def test_a_ctrl_c_that_a_library_hides_still_stops_the_command(run, monkeypatch, ctrl_c):
    checked = calculations.checked
    monkeypatch.setattr(calculations, "checked", lambda *given: ctrl_c() or checked(*given))
    assert run("check", *FAILING, "--out", "out") == (130, "", "Stopped by Ctrl-C.\n")
    assert not Path("out").exists()


def test_ctrl_c_while_the_report_is_drawn_still_gives_the_answer(run, monkeypatch, no_drawing):
    run("check", *PASSING, "--out", "out")
    before = contents()
    monkeypatch.setattr(outputs, "result_files", lambda _: signal.raise_signal(signal.SIGINT))
    ending, out, err = run("check", *FAILING, "--out", "out")
    assert (ending, contents()) == (130, before)
    assert "FAILS" in out and "Nothing was saved in out" in err


def test_ctrl_c_while_the_options_are_read_is_reported(run, monkeypatch):
    monkeypatch.setattr("importlib.metadata.version", lambda _: signal.raise_signal(signal.SIGINT))
    assert run("--version") == (130, "", "Stopped by Ctrl-C.\n")


def test_nothing_slow_is_imported_before_ctrl_c_is_handled():
    script = "import sys, coldframe.cli; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.split()
    assert "coldframe.cli" in loaded and not {"typer", "rich", "pydantic", "numpy"} & set(loaded)


@pytest.fixture
def stopping(monkeypatch):
    """Ctrl-C comes just before the search's finalists are verified."""

    def stop(doing, *_):
        if "verifying" in doing:
            raise KeyboardInterrupt

    monkeypatch.setattr(calculations, "search", lambda *given: frame_search.search(*given[:4], stop))


@pytest.mark.parametrize("command", ["optimise", "compare", "tradeoff"])
@pytest.mark.parametrize("span", [9, 60], ids=["with a frame", "without one"])
def test_a_stopped_search_says_so_and_keeps_a_finished_result(
    run, tmp_path, no_drawing, stopping, command, span
):
    run("check", *PASSING, "--out", "out")
    before = contents()
    ending, out, err = run(command, quick_case(tmp_path), f"--set=frame.span_m={span}", "--out", "out")
    assert (ending, contents()) == (130, before)
    assert "Stopped" in err and not NO_FRAME.search(out + err)
    assert command == "tradeoff" or ("stopped" in out and "finished result in out stays" in err)


@pytest.mark.parametrize("command", ["optimise", "compare"])
def test_elsewhere_the_best_so_far_is_saved_as_stopped(run, tmp_path, stopping, command):
    write_files("out", {"result.json": json.dumps({"search": {"interrupted": True}}), "frame.dxf": "earlier"})
    ending, out, _ = run(command, quick_case(tmp_path), "--set=frame.span_m=60", "--json", "--out", "out")
    report = Path("out/report.html").read_text("utf-8")
    assert ending == 130 and '"interrupted": true' in out and "was stopped" in report
    assert not NO_FRAME.search(out + report) and b"earlier" not in contents().values()


def test_python_gives_the_best_so_far_but_does_not_save_it_over_a_finished_result(
    tmp_path, no_drawing, stopping
):
    coldframe.check(case(REFERENCE, TESTED)).save(tmp_path / "out")
    best = coldframe.optimise(quick_case(tmp_path))
    assert best.feasible and best.interrupted and "stopped" in repr(best)
    with pytest.raises(coldframe.OutputError, match="finished result"):
        best.save(tmp_path / "out")
    assert len(best.save(tmp_path / "elsewhere")) == len(RESULT_FILES)
