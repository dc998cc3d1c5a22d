import io
import json
import zipfile
from dataclasses import replace
from datetime import date

import pytest
from openpyxl import Workbook
from support.case_files import CATALOGUE, STORE, refusal, written

from coldframe.exports.tables import csv_text, xlsx_bytes
from coldframe.reading.catalogues.file import read_catalogue
from coldframe.reading.reader import read_case
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import steel_for

STEEL = steel_for("eurocode")
SECTIONS = (Channel(200, 65, 18, 2, name="K200"), Channel(300, 90.5, 25, 2.5, name="K300"))
HEADER, ROWS = CATALOGUE.split("\n", 1)


def read(folder, content, name="mill.csv"):
    return read_catalogue(written(folder, content, name), STEEL)


def workbook(*sheets):
    book = Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        CATALOGUE.encode("utf-8-sig"),
        CATALOGUE.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        "sep=;\n" + CATALOGUE.replace(",", ";").replace(".", ","),
        CATALOGUE.replace("90.5", '"90,5"').replace("\n", ",\n"),
        f"Price list, 2025\n\n,,,,\n{HEADER}\n\n{ROWS}# end\n",
        f"Section,D,B,L,t\n{ROWS}",
        f"Designation,h [mm],b [mm],c [mm],t [mm]\n{ROWS}",
        f"Section name, Depth (mm), Flange width (mm), Lip length c, Nominal thickness in mm\n{ROWS}",
        f"name,h,b,c,t\n,mm,mm,mm,mm\n{ROWS}name,h,b,c,t\n",
        "t,Mass (kg/m),L (m),lip,Width (cm),h (m),Name,h/t\n2,5.6,6,18,6.5,0.2,K200,100\n"
        "2.5,10,6,25 mm,9.05,0.3,K300,120\n",
        "name;h;b;c;t\nK200;200,000;065;18;2,000\nK300;300.000;90,500;25;2.500\n",
        workbook(
            [["Notes"]],
            [
                ["Title"],
                [],
                [None, *HEADER.split(",")],
                [None, "K200", 200, 65, 18, 2],
                [None, "K300", "300", "90,5", 25, 2.5],
            ],
        ),
    ],
    ids=lambda _: "",
)
def test_a_table_is_the_same_however_it_is_written(tmp_path, content):
    assert read(tmp_path, content) == (SECTIONS, [])


@pytest.mark.parametrize(
    "text",
    [
        "- {name: K200, h: 200, b: 65, c: 18, t: 2}\n- {Name: K300, Depth (cm): 30, B: 90,5, c: 25, t: 2,5}",
        "K200: 200x65x18x2\nK300: {depth: 300, width: 90.5, lip: 25, thickness: 2.5}",
        json.dumps({"sections": [section.to_dict() | {"area_mm2": 1.0} for section in SECTIONS]}),
    ],
)
def test_yaml_catalogues(tmp_path, text):
    assert read(tmp_path, text, "mill.yaml") == (SECTIONS, [])


@pytest.mark.parametrize(
    "name", ["=1+1", "+A", "-1", "@SUM(1)", "'=x", "<script>", 'a,"b";c', "#1", "1.10", "Röhr"]
)
def test_what_the_program_exports_reads_back_unchanged(tmp_path, name):
    sections = (replace(SECTIONS[0], name=name), replace(SECTIONS[1], web_stiffener=15, parent=name))
    rows = [section.to_dict() for section in sections]
    assert read(tmp_path, csv_text(rows)) == (sections, [])
    assert read(tmp_path, xlsx_bytes({"Sections": rows}), "mill.xlsx") == (sections, [])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CATALOGUE.replace("90.5", "wide"), "mill.csv, line 3: width_mm: expected a number, not `wide`"),
        (CATALOGUE.replace("90.5", "-90"), "line 3: width_mm: cannot be negative"),
        (CATALOGUE.replace("90.5", "NaN"), "line 3: width_mm: must be a finite number"),
        (CATALOGUE.replace(",2.5", ""), "line 3: thickness_mm: is empty"),
        (CATALOGUE.replace(",300", ",0.3"), "if you meant 0.3 m"),
        (CATALOGUE.replace("2.5", "2,5"), "line 3: has more cells than the header"),
        (f"{HEADER},note\nK200,200,65,18,1,5,\n", "line 2: has more cells than the header"),
        (CATALOGUE.replace("K300", "k-200"), "line 3: the name k-200 is repeated"),
        (CATALOGUE.replace("K200", '"K200'), "line 2: a quote is opened and not closed"),
        (f"name,D,h,b,c,t\n{ROWS}", "line 1: `D` and `h` could each be depth_mm"),
        (f"name,h,b,d,t\n{ROWS}", "`d` may be the depth or the lip"),
        (f"name,h,b,c,core thickness\n{ROWS}", "thickness_mm is missing"),
        (f"name,web t,b,c,t\n{ROWS}", "depth_mm is missing"),
        (f"{HEADER},retrun_lip_mm\n{ROWS}", "did you mean return_lip_mm?"),
        (f"{HEADER}\n,cm,cm,cm,cm\n{ROWS}", "line 2: depth_mm: the header gives another unit"),
        (ROWS, "has no header row"),
        (HEADER, "has no section that can be used"),
        (f"{HEADER}\nthin,300,95,19,0.5\n", "line 2: thin is left out"),
        (HEADER + "\nK,200,65,18,2" * 5000, "limit of 2000"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "save it as XLSX or CSV"),
        (workbook([HEADER.split(",")])[:2000], "cannot be read as an XLSX workbook"),
        (workbook([HEADER.split(",")], [HEADER.split(",")]), "each list sections"),
        (
            workbook([HEADER.split(","), ["K", 200, 65, 18, date(2025, 5, 1)]]),
            "row 2: thickness_mm: expected a",
        ),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "xlsx",
)
def test_a_bad_catalogue_is_refused_with_line_and_cause(tmp_path, content, cause):
    assert cause in refusal(read, tmp_path, content)


def test_a_size_without_a_name_may_be_listed_twice(tmp_path):
    assert read(tmp_path, "h,b,c,t\n200,65,18,2\n200,65,18,2\n") == ((Channel(200, 65, 18, 2),), [])


def test_a_workbook_that_unpacks_too_far_is_not_opened(tmp_path):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(20_000_001))
    assert "limit of 20 MB" in refusal(read, tmp_path, buffer.getvalue())


def test_nothing_is_left_out_in_silence(tmp_path):
    extra = "thin,300,95,19,0.5\nU200,200,65,0,2\nHeavy range\nTotal,500,155.5,43,4.5\n"
    sections, warnings = read(tmp_path, f"{HEADER},Grade\n{ROWS}{extra}")
    assert sections == SECTIONS
    expected = ["line 1: `Grade`", "line 5: U200", "line 6: `Heavy range`", "line 7: `Total`", "line 4: thin"]
    assert all(part in warning for part, warning in zip(expected, warnings, strict=True))


def test_a_case_leaves_out_what_a_frame_cannot_use(tmp_path):
    path = written(tmp_path, f"{HEADER},bottom_lip_mm\n{ROWS}odd,200,65,18,2,25\n", "mill.csv")
    assert len(read_catalogue(path, STEEL)[0]) == 3
    case = read_case(STORE, [f"sections.catalogue={path}"])
    assert case.sections.catalogue == SECTIONS
    assert "line 4: odd is left out" in case.warnings[0]


def test_a_bad_entry_in_the_case_is_named_by_its_line(tmp_path):
    listed = "sections:\n  catalogue:\n    - C30030\n    - {h: 200, b: 65, c: 18, t: true}\n"
    message = refusal(read_case, written(tmp_path, STORE.read_text() + listed))
    assert "line 25: sections.catalogue.1: t: expected a number, not true" in message
