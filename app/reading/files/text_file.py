"""A user's file as text, whichever editor or spreadsheet saved it."""

import codecs
import re
import stat
from pathlib import Path

from coldframe.reading.errors import InputError, printable

MEGABYTE = 1_000_000
LARGEST_FILE = 10 * MEGABYTE

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # begins like UTF-16's, so it comes first
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_NOT_TEXT = re.compile("[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
# Not western text: four accented letters in a row, the byte that leads Japanese kana, or pieces of UTF-8.
_OTHER_CODE_PAGE = re.compile(rb"[\xa1-\xff]{4}|\x83|[\xc2\xc3][\x80-\xbf]|\xe2[\x80\x88][\x80-\xbf]")
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_ODD_SPACE = re.compile("[\x0c\u00a0\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")


def read_bytes(path: str | Path) -> bytes:
    name = shown_path(path)
    try:
        mode = Path(path).stat().st_mode
        if stat.S_ISDIR(mode):
            raise InputError(f"{name}: is a folder, not a file")
        with open(path, "rb") as file:
            content = file.read(LARGEST_FILE + 1)
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError(f"{name}: no such file") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{name}: cannot be read: {getattr(error, 'strerror', None) or error}") from None
    if len(content) > LARGEST_FILE:
        raise InputError(f"{name}: is larger than the limit of {LARGEST_FILE // MEGABYTE} MB")
    return content


def read_text(path: str | Path) -> str:
    return decode(read_bytes(path), shown_path(path))


def shown_path(path: str | Path) -> str:
    return printable(path, 300)


def decode(content: bytes, source: str) -> str:
    """UTF-8, UTF-16, UTF-32 or Windows-1252, with line ends and spaces made plain."""
    encoding = _encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeError:
        text = "\0"
    if "\0" in text:
        raise InputError(f"{source}: is binary, or text that is not UTF-8, UTF-16 or Windows-1252")
    if encoding == "cp1252" and (found := _OTHER_CODE_PAGE.search(content)):
        line = content.count(b"\n", 0, found.start()) + 1
        raise InputError(f"{source}, line {line}: is in a mixed or unknown encoding; save the file as UTF-8")
    text = plain_spaces(re.sub("\r\r?\n|[\r\x85\u2028\u2029]", "\n", text)).rstrip("\x1a")
    if control := _NOT_TEXT.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(f"{source}, line {line}: has the control character {printable(control[0])}")
    if not text.strip():
        raise InputError(f"{source}: is empty")
    return text


def plain_spaces(text: str) -> str:
    """Without the characters that come with text pasted from a web page or a word processor."""
    return _INVISIBLE.sub("", _ODD_SPACE.sub(" ", text))


def half_width(text: str) -> str:
    """With the ASCII letters and digits for those that an East Asian keyboard types."""
    return text.translate(_FULL_WIDTH)


def _encoding(content: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:400]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2:
            return encoding
    try:
        content.decode("utf-8")
    except UnicodeError:
        return "cp1252"
    return "utf-8"
