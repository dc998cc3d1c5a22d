import errno
import os
import re
import signal
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.faults import ctrl_c_enabled, hold_open

from coldframe.saving import file_swap
from coldframe.saving.files import (
    RECORD,
    OutputError,
    check_writable,
    safe_name,
    write_files,
    write_new_files,
)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.name != RECORD}


def test_later_runs_replace_what_earlier_ones_wrote(tmp_path):
    folder = tmp_path / "new" / "results"
    assert write_files(folder, {"a.csv": "é\r\n", "b": b"\0"}) == [folder / "a.csv", folder / "b"]
    assert contents(folder) == {"a.csv": b"\xc3\xa9\r\n", "b": b"\0"}
    for run in range(3):
        write_files(folder, {"a.csv": str(run)})
    write_files(folder, {"b": "again"})
    assert contents(folder) == {"a.csv": b"2", "b": b"again"}
    assert len((folder / RECORD).read_text().splitlines()) == 2


@pytest.mark.parametrize("ours_once", [False, True])
def test_a_users_file_stops_every_file_from_being_written(tmp_path, ours_once):
    if ours_once:
        write_files(tmp_path, {"b": "ours"})
    (tmp_path / "b").write_text("theirs")
    cause = "has been changed" if ours_once else "was not written by coldframe"
    with pytest.raises(OutputError, match=cause):
        check_writable(tmp_path, ["a", "b"])
    with pytest.raises(OutputError, match=cause):
        write_files(tmp_path, {"a": "new", "b": "new"})
    assert contents(tmp_path) == {"b": b"theirs"}


@pytest.mark.parametrize("name", ["a", RECORD])
def test_a_link_is_not_followed(tmp_path, name):
    (tmp_path / name).symlink_to(tmp_path / "elsewhere")
    with pytest.raises(OutputError, match=re.escape(name)):
        write_files(tmp_path, {"a": "new"})
    assert not (tmp_path / "elsewhere").exists()


@pytest.mark.parametrize("name", ["../a", "a/b", "..", "", RECORD, "a\nb", "folder"])
def test_only_a_plain_file_in_the_folder_is_written(tmp_path, name):
    (tmp_path / "folder").mkdir()
    with pytest.raises(OutputError):
        write_files(tmp_path, {name: "new"})


def test_checking_creates_nothing_and_sees_a_file_in_the_way(tmp_path):
    check_writable(tmp_path / "new", ["a"])
    assert contents(tmp_path) == {}
    (tmp_path / "file").touch()
    with pytest.raises(OutputError, match="is not a folder"):
        check_writable(tmp_path / "file" / "results", ["a"])


def test_a_read_only_folder_is_refused(tmp_path):
    tmp_path.chmod(0o500)
    try:
        if os.access(tmp_path, os.W_OK):
            pytest.skip("this user may write anywhere")
        with pytest.raises(OutputError, match="Permission denied"):
            check_writable(tmp_path, ["a"])
    finally:
        tmp_path.chmod(0o700)


def test_a_full_disk_leaves_the_old_files_and_no_others(tmp_path, monkeypatch):
    write_files(tmp_path, {"a": "old", "b": "old"})
    room = iter([True, False])

    def fill(_):
        if not next(room, False):
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fill)
    with pytest.raises(OutputError, match="b: cannot be written: No space left on device; free some space"):
        write_files(tmp_path, {"a": "new", "b": "new"})
    assert contents(tmp_path) == {"a": b"old", "b": b"old"}


NAMES = st.sets(st.sampled_from("abcde"), min_size=1)


@given(NAMES, NAMES, st.integers(0, 4), st.sampled_from([PermissionError, KeyboardInterrupt]), st.booleans())
def test_a_fault_at_any_file_leaves_the_old_set_whole(old, new, place, fault, after_it):
    failing, change, faults = sorted(old | new)[place % len(old | new)], file_swap._change, [fault]

    def fail_once(path, staged):
        if path.name != failing or after_it or not faults:
            change(path, staged)
        if path.name == failing and faults:
            raise faults.pop()

    with tempfile.TemporaryDirectory() as name, pytest.MonkeyPatch.context() as patch:
        folder = Path(name)
        write_files(folder, dict.fromkeys(old, "old"))
        record = (folder / RECORD).read_bytes()
        patch.setattr(file_swap, "_change", fail_once)
        with pytest.raises((OutputError, KeyboardInterrupt)) as raised:
            write_files(folder, dict.fromkeys(new, "new"), supersedes="[a-e]")
        assert fault is KeyboardInterrupt or str(raised.value).startswith(f"{folder / failing}: cannot be")
        assert (contents(folder), (folder / RECORD).read_bytes()) == (dict.fromkeys(old, b"old"), record)
        write_files(folder, dict.fromkeys(new, "new"), supersedes="[a-e]")
        assert contents(folder) == dict.fromkeys(new, b"new")


def test_ctrl_c_waits_until_the_set_is_whole(tmp_path, monkeypatch):
    write_files(tmp_path, {"a": "old", "b": "old"})
    replace = Path.replace

    def pressing(self, target):
        signal.raise_signal(signal.SIGINT)
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", pressing)
    with ctrl_c_enabled(), pytest.raises(KeyboardInterrupt):
        write_files(tmp_path, {"a": "new", "b": "new"})
    assert contents(tmp_path) == {"a": b"new", "b": b"new"}


def test_what_a_kill_leaves_does_not_block_the_next_run_which_tidies_it(tmp_path):
    write_files(tmp_path, {"a": "old"})
    (tmp_path / ".coldframe-0123456789abcdef.tmp").write_text("half")
    (tmp_path / ".coldframe-mine.tmp").write_text("mine")
    with open(tmp_path / RECORD, "a") as record:
        record.write("0123abc")  # half a line, as a power cut would leave it
    write_files(tmp_path, {"a": "last"})
    write_files(tmp_path, {"a": "end"})
    assert contents(tmp_path) == {"a": b"end", ".coldframe-mine.tmp": b"mine"}


def test_only_our_own_unchanged_files_are_superseded(tmp_path):
    write_files(tmp_path, dict.fromkeys(["x-stale", "x-edited", "x-input", "x-moved", "other"], "old"))
    (tmp_path / "x-edited").write_text("edited")
    (tmp_path / "x-theirs").write_text("old")
    write_files(tmp_path, {"x-new": "new"}, "x-.*", [tmp_path / "x-input", "from/another/folder/x-moved"])
    assert set(contents(tmp_path)) == {"x-edited", "x-theirs", "x-input", "x-moved", "other", "x-new"}
    (tmp_path / "x-stale").write_text("old")  # the user's copy of it, put back
    write_files(tmp_path, {"x-new": "newer"}, "x-.*")
    assert set(contents(tmp_path)) == {"x-edited", "x-theirs", "x-stale", "other", "x-new"}


def test_without_locks_a_set_is_still_rolled_back_and_only_old_temporaries_go(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(file_swap, "_WINDOWS_PAUSES", (0,))
    (another_runs := tmp_path / ".coldframe-0123456789abcdef.tmp").touch()
    write_files(tmp_path, {"a": "old", "b": "old"})
    assert another_runs.exists()
    monkeypatch.setattr(file_swap, "ABANDONED_AFTER", -1)
    hold_open(monkeypatch, "b")
    with pytest.raises(OutputError, match=r"b: cannot be replaced.*close it"):
        write_files(tmp_path, {"a": "new", "b": "new"})
    assert contents(tmp_path) == {"a": b"old", "b": b"old"}


def test_concurrent_writers_keep_each_others_records(tmp_path):
    def write_thrice(name):
        for run in range(3):
            write_files(tmp_path, {name: f"{name}{run}"})

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(write_thrice, "abcdef"))
    check_writable(tmp_path, list("abcdef"))
    assert contents(tmp_path) == {name: f"{name}2".encode() for name in "abcdef"}


def test_a_new_file_is_the_users_from_then_on(tmp_path):
    write_new_files({tmp_path / "case.yaml": "first"})
    with pytest.raises(OutputError, match="already exists"):
        write_new_files({tmp_path / "case.yaml": "second"})
    with pytest.raises(OutputError):
        write_files(tmp_path, {"case.yaml": "second"})
    assert contents(tmp_path) == {"case.yaml": b"first"}


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Röhr, 12 m", "Röhr-12-m"),
        ("../../x", "x"),
        ("<script>", "script"),
        ("NUL.csv", "_NUL.csv"),
        ("/", "unnamed"),
    ],
)
def test_a_safe_name_still_reads_like_the_text(text, name):
    assert safe_name(text) == name


@given(st.text(max_size=200))
def test_any_text_makes_a_safe_name(text):
    name = safe_name(text)
    assert re.fullmatch(r"\w([\w.-]*\w)?", name) and len(name.encode()) <= 81
