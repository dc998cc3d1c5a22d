"""A new check takes one function and one registration: see support/new_check.py."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx
from support.frames import simple_store

import coldframe

pytestmark = pytest.mark.usefixtures("no_advice")

NAME = "a tenth of the shear resistance"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("new_check")


@pytest.fixture(scope="module")
def found(folder):
    script = Path(__file__).parents[2] / "support/new_check.py"
    run = subprocess.run([sys.executable, script], capture_output=True, text=True, cwd=folder)
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout)


def test_it_decides_the_verdict(found):
    without, result = coldframe.check(simple_store({"sections.knee": "C17020"})).to_dict(), found["result"]
    shear = max(
        check["utilisation"]
        for check in without["checks"]
        if check["name"] == "shear" and check["member"] in ("column", "rafter")
    )
    assert without["feasible"] and not result["feasible"]
    assert (result["governing"]["name"], result["governing"]["clause"]) == (NAME, "the client's brief")
    assert result["utilisation"] == approx(10 * shear, rel=1e-4)


def test_the_report_prints_its_working(found, folder):
    report = (folder / "out/report.html").read_text(encoding="utf-8")
    tables = [
        table for table in re.findall(r'<table class="working.*?</table>', report, re.S) if NAME in table
    ]
    ends = [float(re.findall(r'<b class="value">([\d.]+)</b>', table)[-1]) for table in tables]
    assert max(ends) == approx(found["result"]["utilisation"], rel=0.002)


def test_a_kernel_makes_it_and_records_it(found):
    assert found["kernel"] == approx([30 / (100 / 10)] * 2)


def test_one_that_comes_too_late_for_the_kernels_is_refused(found):
    assert "before anything is compiled" in found["late"]
