"""Bad input, and how it is put to the user."""

import difflib
from collections.abc import Iterable, Sequence

MOST_FAULTS_SHOWN = 12


class InputError(ValueError):
    """A case, catalogue or option cannot be used. The message names the file, line, key and cause."""


def all_of(faults: Sequence[InputError]) -> InputError:
    """One error for several faults, a line each, so that they can be mended in one go."""
    lines = list(dict.fromkeys(line for fault in faults for line in str(fault).splitlines()))
    if len(lines) > MOST_FAULTS_SHOWN:
        lines[MOST_FAULTS_SHOWN:] = [f"and {len(lines) - MOST_FAULTS_SHOWN} more"]
    return InputError("\n".join(lines))


def printable(text: object, longest: int = 60) -> str:
    """The user's text as it can stand in a one-line message."""
    whole = str(text)
    short = whole if len(whole) <= longest else whole[: longest - 3] + "..."
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in short)


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that was probably meant, whatever its letter case."""
    by_lower = {name.lower(): name for name in known}
    word = word.lower()[:60]
    begun = [name for name in by_lower if len(word) > 2 and name.startswith(word)]
    matches = difflib.get_close_matches(word, begun or by_lower, n=1, cutoff=0.0 if begun else 0.6)
    return by_lower[matches[0]] if matches else None
