import errno
import os
import signal
import subprocess
import sys

import pytest
from support import runner_tasks as tasks
from support.processes import child_environment, is_running, numbers_in, wait_until

from coldframe.optim.runner.runner import Failure, Runner, content_key, run_tasks, source_digest

SIDES = {f"side{n}": n for n in range(5)}
SQUARES = {f"side{n}": {"sides": [n, n], "area": n * n} for n in range(5)}


def logged(log, sides=SIDES):
    return {key: (str(log), side) for key, side in sides.items()}


@pytest.mark.parametrize("workers", [1, 2])
def test_a_crash_is_reported_and_not_saved_and_the_rest_finish(tmp_path, workers):
    log, store, seen = tmp_path / "log", tmp_path / "store", []
    batch = logged(log, {"bad": -1, **SIDES})
    first = dict(run_tasks(tasks.logged_square, batch, store=store, workers=workers, on_progress=seen.append))
    assert first.pop("bad").reason == "ArithmeticError: a negative side"
    assert first == SQUARES
    assert [progress.done for progress in seen] == list(range(7))
    assert (seen[-1].failed, seen[-1].reused, seen[-1].seconds_left) == (1, 0, 0)

    log.unlink()
    second = dict(run_tasks(tasks.logged_square, batch, store=store, workers=1, on_progress=seen.append))
    assert log.read_text() == "-1\n"
    assert isinstance(second.pop("bad"), Failure)
    assert second == SQUARES
    assert seen[-1].reused == 5


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: text[:-9],
        lambda text: text.replace('"area": 9', '"area": 8'),
        lambda text: "",
        lambda text: "[1]",
        lambda text: "{}",
    ],
)
def test_a_damaged_result_is_computed_again(tmp_path, damage):
    log, saved = tmp_path / "log", tmp_path / "side3.json"
    dict(run_tasks(tasks.logged_square, logged(log), store=tmp_path, workers=1))
    saved.write_text(damage(saved.read_text()))
    log.unlink()
    assert dict(run_tasks(tasks.logged_square, logged(log), store=tmp_path, workers=1)) == SQUARES
    assert log.read_text() == "3\n"


def test_a_dead_workers_task_is_retried_but_not_for_ever(tmp_path):
    batch = {"once": (str(tmp_path / "once"), 1), "always": (str(tmp_path / "always"), 99)}
    results = dict(run_tasks(tasks.die, batch, workers=2))
    assert results["once"] == "survived"
    assert "died 3 times" in results["always"].reason


def test_workers_are_single_threaded_serve_every_batch_and_end_with_the_runner():
    with Runner(workers=2) as runner:
        results = [result for _ in range(3) for _, result in runner.run(tasks.identity, SIDES)]
    processes = {result["process"] for result in results}
    assert len(processes) == 2
    assert all(result["threads"] == ["1", "1"] for result in results)
    assert not any(map(is_running, processes))


def test_one_worker_is_this_process():
    assert dict(run_tasks(tasks.identity, {"a": 0}, workers=1))["a"]["process"] == os.getpid()


def test_tasks_are_taken_only_as_workers_come_free():
    taken = []

    class Watched(dict):
        def __getitem__(self, key):
            taken.append(key)
            return super().__getitem__(key)

    for done, _ in enumerate(run_tasks(tasks.square, Watched({str(n): n for n in range(30)}), workers=2)):
        assert len(taken) <= done + 2
    assert len(taken) == 30


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_run_leaves_no_worker_and_goes_on_where_it_stopped(tmp_path, ending):
    mark, seen = tmp_path / "mark", []
    batch = {"quick": None, "slow": str(mark)}
    script = (
        "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "from coldframe.optim.runner.runner import run_tasks; from support.runner_tasks import hang_once\n"
        f"list(run_tasks(hang_once, {batch}, store={str(tmp_path)!r}, workers=2))"
    )
    with subprocess.Popen([sys.executable, "-c", script], env=child_environment()) as parent:
        try:
            worker, _ = numbers_in(mark)
            wait_until((tmp_path / "quick.json").exists)
        finally:
            parent.send_signal(ending)
    wait_until(lambda: not is_running(worker))
    resumed = run_tasks(tasks.hang_once, batch, store=tmp_path, workers=1, on_progress=seen.append)
    assert dict(resumed) == {"quick": "done", "slow": "done"}
    assert seen[-1].reused == 1


@pytest.mark.parametrize("fault", ["a file in its place", "a full disk"])
def test_a_store_that_cannot_be_written_loses_no_result(tmp_path, monkeypatch, fault):
    def fill_up(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    if fault == "a full disk":
        monkeypatch.setattr(os, "fsync", fill_up)
    else:
        (tmp_path / "store").write_text("mine")
    with Runner(store=tmp_path / "store", workers=1) as runner:
        for _ in range(2):
            assert dict(runner.run(tasks.logged_square, logged(tmp_path / "log"))) == SQUARES
    assert (tmp_path / "log").read_text().split() == list("01234")
    assert not list(tmp_path.glob("store/*"))


def test_the_digest_of_a_package_reaches_its_sub_packages(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "digested/deep/deeper").mkdir(parents=True)
    (tmp_path / "digested/__init__.py").touch()
    digests = set()
    for factor in (1.0, 1.1):
        (tmp_path / "digested/deep/deeper/rule.py").write_text(f"GAMMA = {factor}")
        digests.add(source_digest.__wrapped__("digested"))
    assert len(digests) == 2


def test_keys_follow_the_content_and_not_its_order():
    assert content_key({"a": 1, "b": 2}) == content_key({"b": 2, "a": 1}) != content_key({"a": 2, "b": 1})
