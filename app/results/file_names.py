"""Names for the files that results are saved in."""

import re
import unicodedata

_LONGEST_NAME = 80
_WINDOWS_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def safe_name(text: str) -> str:
    """A name for one file or folder, valid on every system, that still reads like the text."""
    name = re.sub(r"[^\w.-]+", "-", unicodedata.normalize("NFKC", text))
    name = name.encode()[:_LONGEST_NAME].decode(errors="ignore").strip(".-") or "unnamed"
    return f"_{name}" if _WINDOWS_DEVICES.match(name) else name
