"""A real scheduler and two worker processes on 127.0.0.1."""

import os
import signal
import socket
import sys

import pytest
from support import runner_tasks as tasks
from support.dask_cluster import running_cluster
from support.processes import is_running, numbers_in, wait_until

from coldframe.optim.runner import cluster as runner_cluster
from coldframe.optim.runner.runner import Runner, RunnerError, run_tasks


@pytest.fixture
def cluster(tmp_path):
    with running_cluster(tmp_path) as started:
        yield started


def test_a_cluster_gives_the_same_results_and_survives_a_killed_worker(cluster, tmp_path):
    address, scheduler, workers = cluster
    sides = {f"side{n}": n for n in range(-1, 6)}
    with Runner(scheduler=address, store=tmp_path / "store") as runner:
        remote, local = dict(runner.run(tasks.square, sides)), dict(run_tasks(tasks.square, sides, workers=1))
        assert remote.pop("side-1").reason == local.pop("side-1").reason
        assert remote == local

        # A batch that is given up is stopped on the workers too.
        batch = runner.run(tasks.hang_once, {"given-up": str(tmp_path / "a"), "quick": None})
        assert next(batch) == ("quick", "done")
        task, _ = numbers_in(tmp_path / "a")
        batch.close()
        wait_until(lambda: not is_running(task))

        batch = runner.run(tasks.hang_once, {"slow": str(tmp_path / "b"), "b1": None, "b2": None})
        first = next(batch)
        task, worker = numbers_in(tmp_path / "b")
        assert worker in workers
        os.kill(worker, signal.SIGKILL)
        assert dict([first, *batch]) == {"slow": "done", "b1": "done", "b2": "done"}
        assert (tmp_path / "store" / "slow.json").exists()
        wait_until(lambda: not is_running(task))

        scheduler.terminate()
        scheduler.wait()
        with pytest.raises(RunnerError, match="lost the scheduler"):
            dict(runner.run(tasks.square, {"late": 2}))


def test_an_address_that_does_not_answer_is_named(monkeypatch):
    pytest.importorskip("distributed", reason="Dask is not installed: it is the extra `cluster`")
    monkeypatch.setattr(runner_cluster, "CONNECT_WITHIN", 0.3)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        with pytest.raises(RunnerError, match=f"no Dask scheduler answers at {address}"):
            Runner(scheduler=address)


def test_without_dask_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(RunnerError, match=r"coldframe\[cluster\]"):
        Runner(scheduler="not used")
