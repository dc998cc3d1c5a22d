"""Kernels are cached, wherever they can be, and never served stale or damaged."""

import errno
import importlib
import os
import subprocess
import sys

import pytest
from numba.core import config

from coldframe.sections.formulas import compiler
from coldframe.sections.formulas.compiler import compiled, fingerprint

RULE = """
from typing import NamedTuple
import numpy as np
from coldframe.sections.formulas.formula import formula, jitable
class Factors(NamedTuple):
    gamma: float
    psi: float = 0.7
FACTORS = Factors(1.25)
NESTED = (1, (2, 3))
ROW = np.dtype([("N", "f8"), ("M", "f8")])
TABLE = np.zeros(2000)
TABLE[1000] = 0.1234567890123
LIMIT = 200
@jitable
def inner(f, power=2):
    return f ** power + sum([LIMIT for _ in range(2)])
@formula("R", "a clause")
def resistance(f):
    return FACTORS.gamma * inner(f) + NESTED[1][0] + TABLE[1000] + np.zeros(1, ROW)[0].N
SHIFT = 4
"""
BY_MODULE = "import rule\ndef kernel(f):\n    return rule.resistance(f) + rule.SHIFT\n"
FACTORY = """
import sys
from coldframe.sections.formulas.compiler import compiled
from coldframe.sections.formulas.formula import jitable
@jitable
def double(x):
    return 2 * x
@jitable
def square(x):
    return x * x
def make(rule, count):
    @jitable
    def repeated(x):
        for _ in range(count):
            x = rule(x)
        return x
    def kernel(x):
        return repeated(x)
    return compiled(kernel)
for asked in sys.argv[1:]:
    run = make(globals()[asked[:-1]], int(asked[-1]))
    print(run(3), sum(run.stats.cache_hits.values()))
"""
DOUBLE = "def kernel(x):\n    return 2 * x\n"


@pytest.fixture
def load(tmp_path, monkeypatch):
    """Imports the modules given as text afresh, as a new process would, and gives the last one."""
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(config, "CACHE_DIR", "")
    monkeypatch.setenv("COLDFRAME_CACHE", str(tmp_path / "user"))
    loaded = set()

    def load(**sources):
        monkeypatch.setattr(compiler, "_kernels", {})
        for name, source in sources.items():
            (tmp_path / f"{name}.py").write_text(source)
            sys.modules.pop(name, None)
            loaded.add(name)
        importlib.invalidate_caches()
        return importlib.import_module(name)

    yield load
    for name in loaded:
        sys.modules.pop(name, None)


def doubled(load):
    """Twice 21, and whether the kernel came from the cache."""
    run = compiled(load(tiny=DOUBLE).kernel)
    return run(21), bool(run.stats.cache_hits)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("gamma * inner", "gamma / inner"),
        ("f ** power", "f * power"),
        ("power=2", "power=3"),
        ("SHIFT = 4", "SHIFT = 5"),
        ("LIMIT = 200", "LIMIT = 250"),
        ("Factors(1.25)", "Factors(1.1)"),
        ("gamma: float\n    psi", "psi: float\n    gamma"),
        ("(2, 3)", "(2.0, 3)"),
        ('("N", "f8"), ("M", "f8")', '("M", "f8"), ("N", "f8")'),
        ("0.1234567890123", "0.1234567890124"),
    ],
)
def test_the_fingerprint_changes_with_whatever_a_kernel_reaches_through_a_module(load, old, new):
    before, again, after = (
        fingerprint(load(rule=rule, tiny=BY_MODULE).kernel) for rule in (RULE, RULE, RULE.replace(old, new))
    )
    assert before == again != after


def test_a_changed_formula_in_another_file_is_compiled_again(load):
    def run(rule):
        kernel = compiled(load(rule=rule, tiny=BY_MODULE).kernel)
        return kernel(10.0), bool(kernel.stats.cache_hits)

    rule = "from coldframe.sections.formulas.formula import jitable\n"
    rule += "SHIFT = 4\n@jitable\ndef resistance(f): return 2 * f"
    assert [run(rule), run(rule), run(rule + " + 1")] == [(24, False), (24, True), (25, False)]


def test_reordering_the_fields_of_an_argument_compiles_again(load):
    source = (
        "from collections import namedtuple\nForces = namedtuple('Forces', '{}')\ndef kernel(f): return f.M"
    )
    for fields in ("N M", "M N"):
        module = load(tiny=source.format(fields))
        assert compiled(module.kernel)(module.Forces(N=1.0, M=2.0)) == 2


def test_closures_compiled_in_separate_processes_load_together_and_keep_their_own_code(tmp_path):
    (tmp_path / "factory.py").write_text(FACTORY)

    def run(*asked):
        command = [sys.executable, "factory.py", *asked]
        environment = os.environ | {"NUMBA_CACHE_DIR": ""}
        return subprocess.check_output(command, cwd=tmp_path, env=environment, text=True).splitlines()

    assert run("double1", "square2") == ["6 0", "81 0"]
    assert run("double2", "double1", "square2") == ["12 0", "6 1", "81 1"]


def flip_a_bit(content):
    middle = len(content) // 3
    return content[:middle] + bytes([content[middle] ^ 1]) + content[middle + 1 :]


@pytest.mark.parametrize(
    "damage", [lambda _: b"", lambda old: old[: len(old) // 2], lambda old: old[::-1], flip_a_bit]
)
def test_a_damaged_kernel_is_compiled_again_and_replaced(load, tmp_path, damage):
    doubled(load)
    (saved,) = (tmp_path / "__pycache__").iterdir()
    saved.write_bytes(damage(saved.read_bytes()))
    assert [doubled(load), doubled(load)] == [(42, False), (42, True)]


def test_a_read_only_install_caches_in_the_users_folder(load, tmp_path):
    (tmp_path / "__pycache__").write_text("")  # nothing can be written beside the source, even by root
    assert [doubled(load), doubled(load)] == [(42, False), (42, True)]
    assert len(list((tmp_path / "user").rglob("*.nbc"))) == 1


def test_with_nowhere_to_write_a_kernel_is_compiled_every_time(load, tmp_path):
    (tmp_path / "__pycache__").write_text("")
    (tmp_path / "user").write_text("")
    assert [doubled(load), doubled(load)] == [(42, False), (42, False)]


def test_a_user_without_a_home_gets_no_stray_folder(load, tmp_path, monkeypatch):
    pwd = pytest.importorskip("pwd")
    (tmp_path / "__pycache__").write_text("")
    for name in ("HOME", "XDG_CACHE_HOME", "COLDFRAME_CACHE"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(pwd, "getpwuid", {}.__getitem__)
    monkeypatch.chdir(tmp_path)
    assert doubled(load) == (42, False)
    assert {path.name for path in tmp_path.iterdir()} == {"__pycache__", "tiny.py"}


def test_a_full_disk_leaves_nothing_half_written(load, tmp_path, monkeypatch):
    def fill_up(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fill_up)
    assert doubled(load) == (42, False)
    assert [path.name for path in tmp_path.rglob("*") if path.is_file()] == ["tiny.py"]
