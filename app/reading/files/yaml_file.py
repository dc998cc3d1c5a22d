"""YAML as people write it.

PyYAML parses; the values are built here, since its own loader keeps the last of two equal keys, reads `no`
as false and `010` as 8, and expands aliases without limit. A scalar becomes a number only where that
number prints as it was written. Any other stays text, for the key that knows its unit to read.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from coldframe.reading.errors import InputError, all_of, printable
from coldframe.reading.files.document import Document, folded
from coldframe.reading.files.text_file import MEGABYTE, read_text, shown_path

LONGEST_YAML = 1 * MEGABYTE
DEEPEST_NESTING = 20
MOST_ALIASES = 100
MOST_VALUES = 50_000  # keys and values, with aliases expanded

_Loader = yaml.CSafeLoader if yaml.__with_libyaml__ else yaml.SafeLoader
_HARMLESS_TAGS = {None, "!", *(f"tag:yaml.org,2002:{tag}" for tag in ("str", "int", "float", "map", "seq"))}
_TOO_DEEP = f"nested deeper than the limit of {DEEPEST_NESTING} levels"
_NULLS = ("", "~", "null", "Null", "NULL")
_QUOTED = re.compile(
    r"""(?P<before>(?:^|[:\-]\ |[\[{,])\ *)
    (?:"(?:[^"\\\n]|\\.)*" | '[^'\n]*'
      | (?:[“”„«](?P<double>[^\n“”„«»]*)[“”»]
         | [‘’‚](?P<single>[^\n‘‚]{0,300}?)[‘’])(?=\ *(?:$|[,:\]}\#])))""",
    re.MULTILINE | re.VERBOSE,
)


def read_yaml(path: str | Path) -> Document:
    """The file's `.data`, with `.error(key, cause)` to name the line of any key in it."""
    return parse_yaml(read_text(path), shown_path(path))


def parse_yaml(text: str, source: str, numbered: bool = True) -> Document:
    if len(text) > LONGEST_YAML:
        raise InputError(f"{source}: is larger than the limit of {LONGEST_YAML // MEGABYTE} MB for YAML")
    text = re.sub(r"(?m)^([ \t]*)[–−•](?=[ \t])", r"\1-", text)  # a word processor's bullets
    text = re.sub(r"(?m)^```\w* *$", "", text)  # the fence around a block copied from a web page
    readings: list[Document] = []
    faults: list[InputError] = []
    for version in dict.fromkeys(_without_tabs(text, width) for width in (2, 4, 8)):
        try:
            readings.append(_Builder(_QUOTED.sub(_straightened, version), source, numbered).document())
        except InputError as fault:
            faults.append(fault)
    if not readings:
        raise faults[0]
    if any(reading.data != readings[0].data for reading in readings):
        line = next(n for n, row in enumerate(text.split("\n"), 1) if re.match(r" *\t", row))
        raise InputError(
            f"{source}, line {line}: tabs and spaces are mixed, and what lies under which key depends on "
            "the width of a tab; indent with spaces"
        )
    return readings[0]


def _without_tabs(text: str, width: int) -> str:
    if not re.search(r"(?m)^ +[^\s#]|^\t* +\t|^\t+ |^\t*-\s", text):
        width = 2  # tabs alone mean the same at any width
    return re.sub(r"(?m)^[ \t]*(?:-\t)?", lambda start: start[0].expandtabs(width), text).replace("\t", " ")


def _straightened(match: re.Match[str]) -> str:
    inner = match["double"] if match["double"] is not None else match["single"]
    return match[0] if inner is None else "{}'{}'".format(match["before"], inner.replace("'", "''"))


def _scalar(text: str) -> Any:
    if text in _NULLS:
        return None
    if text in ("true", "false"):
        return text == "true"
    if re.fullmatch(r"-?[0-9.]{1,20}", text):
        with suppress(ValueError):
            number = float(text) if "." in text else int(text)
            if repr(number) == text:
                return number
    return text


@dataclass
class _Node:
    line: int
    start: int
    end: int = 0
    text: str | None = None  # of a scalar
    plain: bool = False  # not in quotes
    is_mapping: bool = False
    children: list["_Node"] = field(default_factory=list)  # a mapping's keys and values alternate
    size: int = 1
    height: int = 0

    def runs_into(self, following: "_Node") -> bool:
        """Whether the two were written as `2,5`: one number with a decimal comma, perhaps."""
        return (
            self.plain
            and following.plain
            and following.start == self.end + 1
            and re.fullmatch(r"[-+−–]?\d+", self.text or "") is not None
            and re.match(r"\d+(?![\d.])", following.text or "") is not None
        )

    def joined(self, following: "_Node") -> "_Node":
        return _Node(self.line, self.start, following.end, f"{self.text},{following.text}", plain=True)


class _Builder:
    def __init__(self, text: str, source: str, numbered: bool) -> None:
        self.text, self.source, self.numbered = text, source, numbered
        self.anchors: dict[str, _Node] = {}
        self.aliases = self.values = 0
        self.has_decimal_commas = False
        self.lines: dict[str, int] = {}
        self.faults: list[InputError] = []

    def document(self) -> Document:
        events = yaml.parse(self.text, Loader=_Loader)
        try:
            roots = [self._node(event, events, 0) for event in events if isinstance(event, yaml.NodeEvent)]
        except yaml.MarkedYAMLError as error:
            raise self._syntax_error(error) from None
        except (yaml.YAMLError, UnicodeError):
            raise InputError(f"{self.source}: has characters that are not text") from None
        roots = [root for root in roots if root.text != "" or not root.plain]
        if len(roots) > 1:
            raise self._error(roots[1].line, "a second YAML document starts here; a file holds one")
        data = self._value(roots[0], "") if roots else None
        if self.faults:
            raise all_of(self.faults)
        return Document(data, self.source, self.lines)

    def _error(self, line: int, cause: str) -> InputError:
        return InputError(f"{self.source}{f', line {line}' if self.numbered else ''}: {cause}")

    def _syntax_error(self, error: yaml.MarkedYAMLError) -> InputError:
        if "nesting depth" in (error.problem or ""):  # the parser reads ahead, and has a limit of its own
            return self._error(error.problem_mark.line + 1 if error.problem_mark else 1, _TOO_DEEP)
        rows = self.text.split("\n")
        unclosed = error.context_mark and re.search("flow|quoted|simple key", error.context or "")
        mark = error.context_mark if unclosed else error.problem_mark
        index = min(mark.line if mark else 0, len(rows) - 1)
        hint = "close each bracket and quote" if unclosed else "check the indentation"
        for near in (index, max(index - 1, 0)):
            if re.match(r" *\w+(:\S| *=)", rows[near]):
                index, hint = near, "write `key: value`, with a space after the colon"
                break
            if re.match(r"[ -]*\w+: +([@`%*&!|>]|-\s|[^\[{#]*:(\s|$))", rows[near]):
                index, hint = near, "put such text in quotes"
                break
        shown = printable(rows[index].strip())
        return self._error(index + 1, f"`{shown}` is not valid YAML ({error.problem}); {hint}")

    def _node(self, event: Any, events: Iterator[Any], depth: int) -> _Node:
        node = _Node(event.start_mark.line + 1, event.start_mark.index, event.end_mark.index)
        if isinstance(event, yaml.AliasEvent):
            self.aliases += 1
            if self.aliases > MOST_ALIASES:
                raise self._error(node.line, f"more aliases than the limit of {MOST_ALIASES}")
            if event.anchor not in self.anchors:
                raise self._error(node.line, f"the alias *{printable(event.anchor)} has no anchor before it")
            self._count(self.anchors[event.anchor], node.line, depth)
            return self.anchors[event.anchor]
        if event.tag not in _HARMLESS_TAGS:
            raise self._error(node.line, f"the tag {printable(event.tag)} is not read; put text in quotes")
        self._count(node, node.line, depth)
        if isinstance(event, yaml.ScalarEvent):
            node.text, node.plain = event.value, not event.style
            self.has_decimal_commas |= re.match(r"-?\d+,\d", event.value) is not None
        else:
            node.is_mapping = isinstance(event, yaml.MappingStartEvent)
            while not isinstance(inner := next(events), yaml.CollectionEndEvent):
                child = self._node(inner, events, depth + 1)
                if node.is_mapping and node.children and node.children[-1].runs_into(child):
                    self.has_decimal_commas = True
                node.children.append(child)
                node.size += child.size
                node.height = max(node.height, child.height + 1)
        if event.anchor:
            self.anchors[event.anchor] = node
        return node

    def _count(self, node: _Node, line: int, depth: int) -> None:
        self.values += node.size
        if self.values > MOST_VALUES:
            raise self._error(line, f"more values than the limit of {MOST_VALUES}, with aliases expanded")
        if depth + node.height > DEEPEST_NESTING:
            raise self._error(line, _TOO_DEEP)

    def _value(self, node: _Node, key: str) -> Any:
        if node.text is not None:
            return _scalar(node.text) if node.plain else node.text
        if node.is_mapping:
            return self._mapping(node, key)
        items = []
        for index, item in enumerate(self._items(node, key)):
            inner = f"{key}.{index}" if key else str(index)
            self.lines[folded(inner)] = item.line
            items.append(self._value(item, inner))
        return items

    def _mapping(self, node: _Node, key: str) -> dict[str, Any]:
        pairs: list[tuple[_Node, _Node]] = []
        for name, value in zip(node.children[::2], node.children[1::2], strict=True):
            if pairs and value.text == "" and pairs[-1][1].runs_into(name):  # {min: 2,5, max: 6}
                pairs[-1] = pairs[-1][0], pairs[-1][1].joined(name)
            else:
                pairs.append((name, value))
        mapping: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        first_lines: dict[str, int] = {}
        for name, value in pairs:
            if name.text is None:
                raise self._error(name.line, "a key must be a word, not a list or a mapping")
            inner = f"{key}.{name.text}" if key else name.text
            if first := first_lines.get(folded(name.text)):
                cause = f"is repeated{f' (first on line {first})' if self.numbered else ''}; keep one"
                self.faults.append(self._error(name.line, f"{printable(inner, 100)}: {cause}"))
                continue
            first_lines[folded(name.text)] = self.lines[folded(inner)] = name.line
            if name.text == "<<" and value.is_mapping:
                merged = self._mapping(value, key)
            else:
                mapping[name.text] = self._value(value, inner)
        return {name: value for name, value in merged.items() if folded(name) not in first_lines} | mapping

    def _items(self, node: _Node, key: str) -> list[_Node]:
        """A list's items, where a comma with no space after it may part two of them or be a decimal mark."""
        groups: list[list[_Node]] = []
        for item in node.children:
            if groups and groups[-1][-1].runs_into(item):
                groups[-1].append(item)
            else:
                groups.append([item])
        if len(groups) == len(node.children):
            return node.children
        leads = {(group[0].text or "").replace("−", "-") for group in groups if len(group) > 1}
        sizes = {len(group) for group in groups}
        spaced = any(b.start > a.end + 1 for a, b in zip(node.children, node.children[1:], strict=False))
        if max(sizes) == 2 and (("-0" in leads) or ("0" in leads and spaced and sizes == {2})):  # [0,2, -0,3]
            return [group[0].joined(group[1]) if len(group) == 2 else group[0] for group in groups]
        zero_led = any(re.match(r"[-−]0$|0\d", item.text or "") for item in node.children)
        lone_fraction = len(node.children) == 2 and "0" in leads
        if spaced or zero_led or lone_fraction or self.has_decimal_commas:
            written = next(",".join(str(item.text) for item in group) for group in groups if len(group) > 1)
            cause = (
                f"{printable(written)} is ambiguous in a list: write a decimal point, "
                "or a space after each comma between items"
            )
            self.faults.append(self._error(node.line, f"{printable(key, 100)}: {cause}" if key else cause))
        return node.children  # [4,6,8]
