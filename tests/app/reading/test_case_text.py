"""Cases as editors save them and people type them."""

import re
import subprocess
import sys

import pytest
from support.case_files import REFERENCE, STORE, edited, refusal, written

from coldframe.reading.case.fields import Range
from coldframe.reading.files.yaml_file import parse_yaml
from coldframe.reading.reader import read_case

TEXT = REFERENCE.read_text("utf-8").replace("Reference frame", "Röhr’s frame")


@pytest.mark.parametrize(
    "content",
    [
        *(
            TEXT.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
        ),
        TEXT.replace("\n", "\r\n"),
        TEXT.replace("\n", "\r"),
        TEXT.replace(" ", "\u00a0"),
        TEXT.replace(": ", ":\t"),
        re.sub(r"(?m)^(  )+", lambda indent: "\t" * (len(indent[0]) // 2), TEXT),
        re.sub(r"(?m)^[ -]*\w+:", lambda key: key[0].upper(), TEXT).replace("phan2020", "PHAN2020"),
        TEXT.replace("13.6\n", "“13.6”\n").replace("standard", "‘Standard’"),
        TEXT.replace("-0.", "−0."),
        re.sub(r"(?m)^(?!name).*", lambda line: re.sub(r"(\d)\.(\d)", r"\1,\2", line[0]), TEXT),
        TEXT.replace("span_m: 13.6", "span_m: 13600 mm").replace("m2: 1.0", "m2: 1e3 Pa"),
        f"---\n{TEXT}...\n",
        f"```yaml\n{TEXT}```\n",
        TEXT.replace("[-0.6, -0.4, -0.4]", "*lee").replace("*lee", "&lee [-0.6, -0.4, -0.4]", 1),
    ],
    ids=lambda _: "",
)
def test_a_case_is_the_same_however_it_is_saved(tmp_path, content):
    assert read_case(written(tmp_path, content)) == read_case(written(tmp_path, TEXT, "clean.yaml"))


def test_a_decimal_comma_in_a_range_is_not_a_separator(tmp_path):
    case = read_case(edited(tmp_path, STORE, "{min: 2.5, max: 6}", "{min: 2,5,max: 5,5}"))
    assert case.frame.spacing_m == Range(2.5, 5.5)


@pytest.mark.parametrize(
    ("text", "data"),
    [
        ("[4,6,8]", [4, 6, 8]),
        ("[0.2,-0.3]", [0.2, -0.3]),
        ("[0,2, -0,3]", ["0,2", "-0,3"]),
        ("[0,2,-0,3]", ["0,2", "-0,3"]),
        ("[no, 010, 1.10, '5', 2020-01-01]", ["no", "010", "1.10", "5", "2020-01-01"]),
        ("a: &x {b: 1, c: 2}\nd: {<<: *x, C: 3}", {"a": {"b": 1, "c": 2}, "d": {"b": 1, "C": 3}}),
        ("a: The “big” shed", {"a": "The “big” shed"}),
        ("a: “Shed: Jo’s, #2”", {"a": "Shed: Jo’s, #2"}),
    ],
)
def test_yaml_keeps_what_was_written(text, data):
    assert parse_yaml(text, "file").data == data


BOMB = (
    "a: &a ["
    + "1, " * 50
    + "]\n"
    + "".join(f"{b}: &{b} [{f'*{a}, ' * 9}]\n" for a, b in zip("abcd", "bcde", strict=True))
)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a: [4,5, 6]", "line 1: a: 4,5 is ambiguous"),
        ("a: [0,2]", "ambiguous"),
        ("a: [4,5]\nb: {min: 2,5}", "ambiguous"),
        ("a: [4,5]\nb: 1,5", "ambiguous"),
        ("a:\n  b: 1\n  B: 2", r"line 3: a.B: is repeated \(first on line 2\)"),
        ("a:\n  b:\n\tc: 1", "line 3: tabs and spaces are mixed"),
        ("a:\n  b:1\n  c: 2", "line 2: .*space after the colon"),
        ("a: Shed: big", "line 1: .*quotes"),
        ("a: {min: 1\nb: 2", "line 1: .*close each bracket"),
        ("a: 1\n---\na: 2", "line 3: a second YAML document"),
        ("a: !!python/name:os.getcwd", "tag"),
        ("a: &a [*a]", "no anchor"),
        ("[" * 5000, "limit of 20 levels"),
        (BOMB, "limit of 50000"),
        ("a: &a 1\nb: [" + "*a, " * 101 + "]", "limit of 100"),
        ("#" * 1_000_001, "limit of 1 MB"),
    ],
    ids=lambda value: value[:20],
)
def test_doubtful_yaml_is_refused(text, cause):
    assert re.search(cause, refusal(parse_yaml, text, "file"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"# nothing yet\n", "is not a case"),
        (b"- 1\n", "is not a case"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "binary"),
        ("a: 1\nname: Склад".encode("cp1251"), "line 2: is in a mixed or unknown encoding"),
        ("name: ハウス".encode("cp932"), "mixed or unknown encoding"),
        ("name: Röhr ".encode() + b"\xe9", "mixed or unknown encoding"),
        (b"a: 1\nb: \x1b[31m", r"line 2: has the control character \x1b"),
        (b" " * 10_000_001, "limit of 10 MB"),
    ],
    ids=lambda value: str(value[:12]),
)
def test_a_file_that_is_no_case_is_named(tmp_path, content, cause):
    path = written(tmp_path, content)
    message = refusal(read_case, path)
    assert message.startswith(str(path)) and cause in message


def test_a_missing_file_a_folder_and_a_loop_of_links_are_named(tmp_path):
    (tmp_path / "loop").symlink_to(tmp_path / "loop")
    assert refusal(read_case, tmp_path / "none.yaml").endswith("none.yaml: no such file")
    assert "is a folder" in refusal(read_case, tmp_path)
    assert "loop: cannot be read" in refusal(read_case, tmp_path / "loop")


def test_reading_a_case_imports_no_heavy_library():
    script = (
        "import sys; from coldframe.reading.reader import read_case; "
        f"read_case({str(STORE)!r}, ['sections.column=C30030', 'sections.family=return-lip']); "
        "print(sorted({'numpy', 'numba', 'pandas', 'openpyxl', 'scipy'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
