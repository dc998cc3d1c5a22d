"""Lists as suppliers publish them: mixed shapes, inches, two flanges, no lips and bloated workbooks."""

import io
import re
import zipfile

import pytest
from openpyxl import Workbook
from openpyxl.worksheet._reader import WorkSheetParser
from support.case_files import STORE, refusal, written

from coldframe.reading.catalogues.file import read_catalogue
from coldframe.reading.convert import fixed_sections_of, parent_catalogue_of
from coldframe.reading.files import table_file
from coldframe.reading.reader import read_case
from coldframe.reading.study import read_study
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import steel_for

ZEDS = """name,shape,depth,width,lip,t
Z140-15,Z,140,55,15,1.5
P200,Zed,200,65,20,1.8
HAT100,hat,100,60,20,2
C300-30,C,300,90,25,3
"""
C300 = Channel(300, 90, 25, 3, name="C300-30")
INCHES = (Channel(203.2, 63.5, 20.32, 1.905, name="A8"), Channel(254, 76.2, 22.86, 2.667, name="A10"))


def read(folder, content, name="mill.csv"):
    return read_catalogue(written(folder, content, name), steel_for("eurocode"))


def test_other_shapes_are_left_out_with_the_reason(tmp_path):
    sections, warnings = read(tmp_path, ZEDS)
    assert sections == (C300,)
    assert [warning.partition("mill.csv, ")[2] for warning in warnings] == [
        "line 2: Z140-15 is left out: it is a Z section, not a lipped channel",
        "line 3: P200 is left out: it is a Z section, not a lipped channel",
        "line 4: HAT100 is left out: it is a hat section, not a lipped channel",
    ]
    assert "has no section that can be used" in refusal(read, tmp_path, ZEDS.rpartition("C300")[0])


@pytest.mark.parametrize(
    ("headings", "channel", "other", "name"),
    [
        *(
            (f"name,{h}", "K1,C", "K2,Z", "K1")
            for h in ("Shape", "TYPE", "family", "Profile", "Section type")
        ),
        *((f"name,{h}", "K1,C", "K2,Z", "K1") for h in ("section", "Profile shape", "shape_code", "Typ")),
        *((f"name,{h}", "K1,C", "K2,Z", "K1") for h in ("Shape (C/Z)", "C/Z", "Profilart")),
        ("name,coating", "K1,Z", "Z200,Z", "K1"),
        *(
            ("name,shape", "K1,Cee", f"K2,{word}", "K1")
            for word in ("zee", "Σ", "trapezoid", "S", "7", "", "-")
        ),
        ("name,shape", "K1,C", "K1,Z", "K1"),
        ("name,shape", "K1,C", "Z200,C", "K1"),
        ("name,shape", "K1,C", "C200,M", "K1"),
        ("name,shape", "K1,", "Z200,", "K1"),
        ("name,type", "C1,Purlin", "K2,Purlin", "C1"),
        ("name,type", "600S162-54,S", "K2,T", "600S162-54"),
        ("name,family", "K1,plain", "K2,Zeta", "K1"),
        ("name,profile", "K1,K200", "K2,Z200", "K1"),
        ("name,description", "K1,galvanized", "K2,Zed purlin 200", "K1"),
        ("name,code", "C1,Z123", "K2,200Z18", "C1"),
        ("profile,type", "K1,C", "K2,Z", "K1"),
        ("profile,code", "C,K1", "Z,K2", "K1"),
        ("profile,code", "C,K1", "Trapezoid,K2", "K1"),
        ("profile", "Light", "200Z18", "Light"),
        ("profile", "C", "Z", ""),
        ("type", "K200", "Z200", ""),
    ],
)
def test_a_column_or_the_name_gives_the_shape(tmp_path, headings, channel, other, name):
    sections, warnings = read(tmp_path, f"{headings},h,b,c,t\n{other},250,75,20,2.5\n{channel},200,65,18,2\n")
    assert sections == (Channel(200, 65, 18, 2, name=name),)
    assert len(warnings) == 1 and "line 2" in warnings[0] and "a lipped channel" in warnings[0]


def test_a_title_gives_the_shape_of_the_rows_under_it(tmp_path):
    rows = "Zed purlins: dimensions (mm)\nname,h,b,c,t\nA,200,65,18,2\n"
    rows += "C sections\nB,200,65,18,2\nTop hats\nD,90,60,18,2\n"
    assert [section.name for section in read(tmp_path, rows)[0]] == ["B"]


def test_another_shape_need_not_have_a_channel_s_sizes(tmp_path):
    assert read(tmp_path, f"{ZEDS}A50,angle,50,,,3\nZ9,Z,200,65/70,20,2\n")[0] == (C300,)


@pytest.mark.parametrize("key", ["catalogue", "parents"])
def test_a_list_in_the_case_is_read_alike(key):
    sizes = "h: 200, b: 65, c: 20, t: 2"
    listed = f"[{{name: Z200, {sizes}}}, {{Type: Zed, {sizes}}}, Z200x65x20x2, C300x90x25x3]"
    case = read_case(STORE, ["sections.catalogue=optimised", f"sections.{key}={listed}"])
    assert parent_catalogue_of(case) == (Channel(300, 90, 25, 3),)
    assert sum("a Z section" in warning for warning in case.warnings) == 3


def test_a_yaml_catalogue_s_keys_are_names(tmp_path):
    text = "Z200: 200x65x20x2\nU9: {h: 200, b: 65, c: 20, t: 2}\nC300-30: C 300×90×25×3,0"
    assert read(tmp_path, text, "mill.yaml")[0] == (C300,)


@pytest.mark.parametrize("member", ["column", "knee", "purlin", "rail"])
@pytest.mark.parametrize(
    "section",
    [
        "P200",
        "z140-15",
        "Z200x65x20x1.8",
        "{name: 200Z18, h: 200, b: 65, c: 20, t: 2}",
        "{shape: Z, h: 200, b: 65, c: 20, t: 2}",
        "{name: P200, h: 200, b: 65, c: 20, t: 1.8}",
    ],
)
def test_a_member_cannot_be_fixed_as_another_shape(tmp_path, member, section):
    changes = [f"sections.catalogue={written(tmp_path, ZEDS, 'mill.csv')}", f"sections.{member}={section}"]
    message = refusal(read_case, STORE, changes)
    assert f"sections.{member}: " in message and "cannot be used: it is a Z section" in message


def test_a_study_refuses_another_shape(tmp_path):
    path = written(tmp_path, f"case: {STORE}\nvary:\n  sections.purlin: [C20018, Z200x65x20x1.8]\n")
    assert "it is a Z section" in refusal(read_study, path)


@pytest.mark.parametrize("sizes", ["C160x60x20x2.5", "C 160×60×20×2,5", "Ue 160x60x20x2,50"])
def test_a_member_is_fixed_by_sizes_as_people_write_them(tmp_path, sizes):
    path = written(tmp_path, f"{STORE.read_text()}sections:\n  knee: {sizes}\n")
    fixed = fixed_sections_of(read_case(path, [f"sections.rail={sizes}"]))
    assert fixed == dict.fromkeys(["knee", "rail"], Channel(160, 60, 20, 2.5))


@pytest.mark.parametrize("value", ["{knee: C160x60x20x2,5}", "{catalogue: [C160x60x20x2,5]}"])
def test_a_decimal_comma_in_brackets_never_leaves_a_thinner_section(value):
    assert "sections" in refusal(read_case, STORE, [f"sections={value}"])


@pytest.mark.parametrize(
    "content",
    [
        "ID,H (in),B [inch],T in.,C_in\nA8,8,2.5,0.075,0.8\nA10,10,3,.105,0.9",
        'ID,H ("),B″,T (in),C (in)\nA8,8,2 1/2,0.075,4/5\nA10,10,3,0.105,0.9',
        'ID,H,B,T,C\nA8,8",2½",0.075 in,0.8"\nA10,10",3",0.105",0.9"',
        "ID,H,B1,B2,T,C\n,in,in,in,in,in\nA8,8,2-1/2,2.5,0.075,0.8\nA10,10,3,3,0.105,0.9",
    ],
)
def test_inches_are_read(tmp_path, content):
    assert read(tmp_path, content) == (INCHES, [])


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("ID,H,B,T,C\nA8,8,2.5,0.075,0.8\nA10,10,3,0.105,0.9", "mill.csv"),
        ("ID,H (in),B,T,C\nA8,8,2 1/2,0.075,0.8\nA10,10,3,0.105,0.9", "mill.csv"),
        ("ID;H;B1;B2;T;C\nA8;8;2,5;2,5;1,905;0,8\nA10;10;3;3;2,667;0,9", "mill.csv"),
        ("ID,H,B,T,C\nA8,.2032,.0635,.001905,.02032\nA10,.254,.0762,.002667,.02286", "mill.csv"),
        ("A8: {h: 8, b: 2.5, t: 0.075, c: 0.8}\nA10: {h: 10, b: 3, t: 0.105, c: 0.9}", "mill.yaml"),
    ],
)
def test_sizes_with_no_unit_get_one_message_whose_advice_mends_them(tmp_path, content, name):
    message = refusal(read, tmp_path, content, name)
    assert "\n" not in message
    for heading, unit in re.findall(r"`(\w+) (\(\w+\))`", message):
        content = re.sub(rf"\b{heading}\b", f"{heading} {unit}", content)
    assert read(tmp_path, content, name) == (INCHES, [])


@pytest.mark.parametrize("lip", ["", "-", "–", "0", "0.0", "n/a", "N/A", "none"])
def test_an_unlipped_row_is_left_out(tmp_path, lip):
    sections, (warning,) = read(tmp_path, f"name,depth,width,lip,t\nT2,152,50,{lip},1.5\nC300-30,300,90,25,3")
    assert sections == (C300,)
    assert "line 2: T2 is left out: it has no lips" in warning


PAIRED = "name,h,{},t\nC300-30,300,90,90,25,25,3\nodd,200,65,60,20,18,2\n"
ODD = Channel(200, 65, 20, 2, bottom_width=60, bottom_lip=18, name="odd")


@pytest.mark.parametrize(
    "headings",
    [
        "Top flange,Bottom flange,Top lip,Bottom lip",
        "b top (mm),b bot (mm),c_upper,c_lower",
        "width,Bottom flange width B2,Top lip C1,Bottom lip C2",
    ],
)
def test_a_top_and_a_bottom_flange_are_each_read(tmp_path, headings):
    assert read(tmp_path, PAIRED.format(headings)) == ((C300, ODD), [])


@pytest.mark.parametrize(
    "headings",
    ["B1,B2,C1,C2", "B,B1,L1,L2", "Flange A,Flange B,Lip 1,Lip 2", "Flange width b1,Flange width b2,c,c2"],
)
def test_unequal_flanges_are_left_out_until_the_headings_say_which_is_on_top(tmp_path, headings):
    for _ in ("flanges", "lips"):
        sections, (warning,) = read(tmp_path, PAIRED.format(headings))
        assert sections == (C300,)
        mended = dict(zip(re.findall("`(.*?)`", warning), re.findall(r"\w+_mm", warning), strict=True))
        headings = ",".join(mended.get(heading, heading) for heading in headings.split(","))
    assert read(tmp_path, PAIRED.format(headings)) == ((C300, ODD), [])


def test_a_missing_second_lip_is_not_taken_from_the_first(tmp_path):
    rows = "C300-30,300,90,,25,25,3\nJ1,200,65,65,20,0,2\nJ2,200,65,65,20,-,2\n"
    for lips in ("C1,C2", "Top lip,Bottom lip"):
        assert read(tmp_path, f"name,h,B1,B2,{lips},t\n{rows}")[0] == (C300,)
    assert "width_mm is missing" in refusal(read, tmp_path, f"name,h,B1,F,c,x,t\n{rows}")


def bloated(filler, count, title="Sheet"):
    """A sheet that claims to be full, with a section above the filler's rows and one in the last row."""
    book = Workbook()
    book.active.title = title
    book.active.append(["name", "h", "b", "c", "t"])
    book.active.append(["C300-30", 300, 90, 25, 3])
    for column, value in enumerate(["last", 200, 65, 18, 2], 1):
        book.active.cell(2**20, column, value)
    book.save(saved := io.BytesIO())
    rows = "".join(filler.format(number) for number in range(3, 3 + count))
    with (
        zipfile.ZipFile(saved) as source,
        zipfile.ZipFile(buffer := io.BytesIO(), "w", 8, compresslevel=1) as copy,
    ):
        for name in source.namelist():
            text = source.read(name).decode().replace("A1:E1048576", "A1:XFD1048576")
            copy.writestr(name, text.replace('<row r="1048576"', f'{rows}<row r="1048576"'))
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("filler", "count"),
    [
        ('<row r="{0}"><c r="XFD{0}" s="0"/></row>', 300_000),
        ('<row r="{0}" s="0" customFormat="1"/>', 5000),
        ('<row r="{0}"><c s="0" r="A{0}"></c><c r="B{0}" t="n"><v/></c></row>', 5000),
    ],
)
def test_empty_cells_are_never_parsed(tmp_path, monkeypatch, filler, count):
    parsed, parse = [], WorkSheetParser.parse_row
    monkeypatch.setattr(WorkSheetParser, "parse_row", lambda *row: parsed.append(1) or parse(*row))
    sections = read(tmp_path, bloated(filler, count), "mill.xlsx")[0]
    assert (sections, len(parsed)) == ((C300, Channel(200, 65, 18, 2, name="last")), 3)


def test_an_empty_cell_that_gives_no_place_keeps_the_others_in_theirs(tmp_path):
    cells = "".join(f"<c><v>{size}</v></c>" for size in (250, 70, 20, 2))
    sections = read(tmp_path, bloated(f'<row r="3"><c r="A3"/>{cells}</row>', 1), "mill.xlsx")[0]
    assert sections[1] == Channel(250, 70, 20, 2)


def test_too_many_rows_that_only_look_empty_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(table_file, "MOST_BLANK_ROWS", 10)
    content = bloated('<row r="{0}"><c r="XFD{0}" t="inlineStr"><is><t> </t></is></c></row>', 20)
    assert "row 13: is past the limit of 10 rows" in refusal(read, tmp_path, content, "mill.xlsx")


def test_a_sheet_s_tab_gives_the_shape(tmp_path):
    assert read(tmp_path, bloated("", 0, "Zeds"), "mill.xlsx")[0] == (C300,)
