"""Text that a spreadsheet would run as a formula: guarded by an apostrophe when written, freed when read."""

import re

# Apostrophes of the text's own are skipped, so that guarding can always be undone.
_RUNS_AS_FORMULA = re.compile(r"['\s]*[=+\-@]")


def guarded(text: str) -> str:
    return f"'{text}" if _RUNS_AS_FORMULA.match(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _RUNS_AS_FORMULA.match(text) else text
