"""Writing results: a whole set or nothing, and never over a file that is somebody's own work.

A hidden record in the folder holds the digest of each file written there. A new digest is added before its
file is put in place, so wherever the program is stopped, both the old and the new content are known as ours.
"""

import hashlib
import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from coldframe.results.file_names import safe_name as safe_name
from coldframe.saving.file_swap import OutputError as OutputError
from coldframe.saving.file_swap import Swap, explained, locked, remove_abandoned, temporary_in, write_durably

Content = str | bytes | Callable[[], str]  # a function is called only when its file's turn comes
RECORD = ".coldframe-files"


@dataclass(frozen=True)
class FileSet:
    """The files for one folder.

    Whatever coldframe wrote there earlier under a name that matches `supersedes`, a regular expression, is
    removed, unless it has been changed since or is one of the run's `inputs`.
    """

    folder: Path
    files: Mapping[str, Content]
    supersedes: str = ""
    inputs: Sequence[str | Path] = ()


def check_writable(folder: str | Path, names: Iterable[str]) -> None:
    """Refuse now what `write_files` would refuse after a long search. Nothing is created."""
    folder = Path(folder)
    with explained(folder, "written to"):
        nearest = next(filter(os.path.lexists, (folder, *folder.absolute().parents)), None)
        if nearest is None:
            raise OutputError(f"{folder}: is on no drive that can be reached; choose another --out")
        if not nearest.is_dir():
            raise OutputError(f"{nearest}: is not a folder; choose another place with --out")
        # Not by tempfile, which on Windows retries almost for ever where it may not write.
        probe = temporary_in(nearest)
        try:
            open(probe, "xb").close()
        finally:
            with suppress(OSError):
                probe.unlink()
        _check_names(folder, names)


def write_files(
    folder: str | Path, files: Mapping[str, Content], supersedes: str = "", inputs: Sequence[str | Path] = ()
) -> list[Path]:
    """Write one `FileSet`."""
    return write_sets(FileSet(Path(folder), files, supersedes, inputs))


def write_sets(*sets: FileSet) -> list[Path]:
    """Write the files, text as UTF-8, and remove those that they supersede: all of that, or none."""
    for each in sets:
        check_writable(each.folder, each.files)
    with ExitStack() as stack:
        alone = [stack.enter_context(_entered(each.folder)) for each in sets]
        with Swap() as swap:
            for each in sets:
                stack.enter_context(_recorded(each.folder, _prepare(each, swap), tidy=all(alone)))
            swap.commit()
    return [each.folder / name for each in sets for name in each.files]


def write_new_files(files: Mapping[Path, str | bytes]) -> None:
    """Write new files into one folder. They are the user's from then on, and replace nothing."""
    (folder,) = {path.parent for path in files}
    check_writable(folder, [])
    with _entered(folder), Swap() as swap:
        for path, content in files.items():
            swap.put(path, _as_bytes(content))
        if taken := next(filter(os.path.lexists, files), None):
            raise OutputError(f"{taken}: already exists, and is left as it is; choose another name")
        swap.commit()


def _as_bytes(content: Content) -> bytes:
    made = content() if callable(content) else content
    return made.encode(errors="replace") if isinstance(made, str) else made


@contextmanager
def _entered(folder: Path) -> Iterator[bool]:
    """Makes the folder, locks it and tidies it. Gives whether other runs are kept out."""
    with explained(folder, "written to"):
        folder.mkdir(parents=True, exist_ok=True)
        with locked(folder) as alone:
            remove_abandoned(folder, alone)
            yield alone


def _prepare(files: FileSet, swap: Swap) -> set[tuple[str, str]]:
    """Gives the record's entries for the new files."""
    _check_names(files.folder, files.files)
    written, entries = _read_record(files.folder), set()
    for name in sorted({name for _, name in written} - files.files.keys()):
        path = files.folder / name
        superseded = re.fullmatch(files.supersedes, name) and os.path.lexists(path)
        if superseded and not _is_among(path, files.inputs) and _why_not_ours(path, written) is None:
            swap.remove(path)
    for name, content in files.files.items():
        data = _as_bytes(content)
        swap.put(files.folder / name, data)
        entries.add((hashlib.sha256(data).hexdigest(), name))
    return entries


def _is_among(path: Path, inputs: Sequence[str | Path]) -> bool:
    """An input that cannot be found, as after a change of working folder, is known by its name."""
    return any(
        os.path.exists(path) and path.samefile(read) if os.path.exists(read) else path.name == Path(read).name
        for read in inputs
    )


@contextmanager
def _recorded(folder: Path, entries: set[tuple[str, str]], tidy: bool) -> Iterator[None]:
    """Adds to the record. Only with other runs kept out is it then cut down to the files that are there."""
    try:
        with explained(folder / RECORD):
            # The leading line break closes a line that an interrupted run left unfinished.
            write_durably(folder / RECORD, b"\n" + _record_bytes(entries), "ab")
        yield
    finally:
        if tidy:
            with suppress(OSError, OutputError):  # the longer record is as true as the short one
                _shorten_record(folder, {name for _, name in entries})


def _check_names(folder: Path, names: Iterable[str]) -> None:
    written = _read_record(folder)
    for name in names:
        path = folder / name
        if name in ("", ".", "..", RECORD) or re.search(r"[/\\\x00-\x1f]", name):
            raise OutputError(f"{name!r} cannot be the name of a file in {folder}")
        if not os.path.lexists(path):
            continue
        if cause := _why_not_ours(path, written):
            raise OutputError(f"{path}: {cause}, so it is left alone; move it or choose another --out")
        with explained(path, "replaced"):
            open(path, "r+b").close()  # Windows refuses this while a workbook is open


def _why_not_ours(path: Path, written: set[tuple[str, str]]) -> str | None:
    if path.is_symlink():
        return "is a link to another place"
    if not path.is_file():
        return "is a folder or a device"
    if all(path.name != known for _, known in written):
        return "was not written by coldframe"
    if (_digest(path), path.name) not in written:
        return "has been changed since coldframe wrote it"
    return None if os.access(path, os.W_OK) else "is read-only"


def _digest(path: Path) -> str:
    with explained(path, "read"), open(path, "rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _read_record(folder: Path) -> set[tuple[str, str]]:
    """The (digest, name) of what was written here, laid out as `sha256sum` prints them."""
    path = folder / RECORD
    if not os.path.lexists(path):
        return set()
    if path.is_symlink() or not path.is_file():
        raise OutputError(f"{path}: is not coldframe's own record; move it or choose another --out")
    with explained(path, "read"):
        text = path.read_text("utf-8", "replace")
    return set(re.findall(r"^([0-9a-f]{64})  ([^/\\\x00-\x1f]+)$", text, re.MULTILINE))


def _record_bytes(entries: set[tuple[str, str]]) -> bytes:
    return _as_bytes("".join(f"{digest}  {name}\n" for digest, name in sorted(entries)))


def _shorten_record(folder: Path, touched: set[str]) -> None:
    there = {(digest, name) for digest, name in _read_record(folder) if os.path.lexists(folder / name)}
    digests = {name: _digest(folder / name) for _, name in there if name in touched}
    kept = {(digest, name) for digest, name in there if digests.get(name, digest) == digest}
    with Swap() as swap:
        if kept:
            swap.put(folder / RECORD, _record_bytes(kept))
        else:
            swap.remove(folder / RECORD)
        swap.commit()
