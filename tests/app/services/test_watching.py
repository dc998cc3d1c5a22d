"""Following and cancelling a search from Python."""

import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import coldframe

SHORT = "optimiser={population: 40, generations: 5, runs: 2, method: rcga}"
CASE = coldframe.load_case(Path(__file__).parents[3] / "cases/reference.yaml", [SHORT, "limit_states=[uls]"])


def cancelled_at(step, search=coldframe.optimise):
    cancel = threading.Event()
    return search(CASE, progress=lambda what, *_: step in what and cancel.set(), cancel=cancel)


def test_progress_is_told_the_steps_and_the_best_so_far_and_changes_nothing():
    told = []
    result = coldframe.optimise(CASE, progress=lambda *now: told.append(now), cancel=threading.Event())
    shares, bests = ([row[column] for row in told if row[column] is not None] for column in (1, 2))
    *_, last_of_the_search, for_the_report = dict.fromkeys(what for what, *_ in told)
    assert told[0][1:] == (None, None) and "verifying" in last_of_the_search and "rounder" in for_the_report
    assert shares == sorted(shares) and (shares[0], shares[-1]) == (0.1, 1)
    assert bests == sorted(bests, reverse=True) and bests[-1] == pytest.approx(result.weight_kg_m2)
    assert not result.interrupted and result.design == coldframe.optimise(CASE).design


def test_another_thread_cancels_and_gets_the_best_frame_so_far():
    found, cancel, bests = threading.Event(), threading.Event(), []

    def wait_once_a_frame_passes(what, share, best):
        if best is not None:
            bests.append(best)
            found.set()
            cancel.wait(600)

    with ThreadPoolExecutor(1) as thread:
        search = thread.submit(coldframe.optimise, CASE, progress=wait_once_a_frame_passes, cancel=cancel)
        search.add_done_callback(lambda _: found.set())
        found.wait(600)
        cancel.set()
    result = search.result()
    assert result.interrupted and result.feasible and bests == [pytest.approx(result.weight_kg_m2)]


@pytest.mark.parametrize("search", [coldframe.optimise, coldframe.compare, coldframe.tradeoff])
def test_cancelling_before_anything_is_scored_raises(search):
    with pytest.raises(coldframe.Cancelled):
        cancelled_at("loading", search)


def test_a_cancelled_comparison_has_the_catalogues_that_it_reached():
    results = cancelled_at("optimised: run", coldframe.compare).results
    assert {name: result.interrupted for name, result in results.items()} == {
        "standard": False,
        "optimised": True,
    }


def test_a_cancelled_tradeoff_raises():
    with pytest.raises(coldframe.Cancelled):
        cancelled_at("Eaves sway", coldframe.tradeoff)


def test_ctrl_c_before_anything_is_scored_is_still_ctrl_c():
    def press(*_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        coldframe.optimise(CASE, progress=press, cancel=threading.Event())
