import csv
import io

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook

from coldframe.exports.tables import csv_text, xlsx_bytes
from coldframe.reading.files.spreadsheet_text import guarded, unguarded

FORMULAS = ["=1+1", "+1", "-1+2", "@SUM(A1)", "\t=1", " =1"]


def opened(sheets):
    return load_workbook(io.BytesIO(xlsx_bytes(sheets)))


@pytest.mark.parametrize("text", FORMULAS)
def test_csv_guards_text_but_not_numbers(text):
    rows = list(csv.reader(io.StringIO(csv_text([{text: text, "moment": -1.5}]))))
    assert rows == [[f"'{text}", "moment"], [f"'{text}", "-1.5"]]


def test_xlsx_holds_text_as_text_and_numbers_as_numbers():
    texts = [*FORMULAS, "#N/A"]
    sheet = opened({"Checks": [{"name": text, "moment": np.float32(-1.5)} for text in texts]})["Checks"]
    cells = [[(cell.value, cell.data_type) for cell in row] for row in sheet.iter_rows(min_row=2)]
    assert cells == [[(text, "s"), (-1.5, "n")] for text in texts]


def test_pandas_reads_both_alike():
    rows = [
        {"name": 'Röhr, "big"\nshed', "count": np.int64(2), "kg": 0.1},
        {"name": "χ", "count": 3, "kg": np.nan},
    ]
    expected = pd.DataFrame(rows)
    pd.testing.assert_frame_equal(pd.read_csv(io.BytesIO(csv_text(rows).encode())), expected)
    pd.testing.assert_frame_equal(pd.read_excel(io.BytesIO(xlsx_bytes({"Table": rows}))), expected)


def test_csv_has_a_byte_order_mark_only_where_excel_needs_one():
    assert csv_text([{"a": 1}, {"b": [1, 2]}]) == 'a,b\r\n1,\r\n,"1, 2"\r\n'
    assert csv_text([{"a": "é"}]) == "\ufeffa\r\né\r\n"


def test_what_a_workbook_cannot_hold_does_not_break_it():
    book = opened({"a/b" * 20: [{"x\0": "\x07\ud800", "y": float("inf")}], "A?B" * 20: [], "": []})
    assert [len(name) for name in book.sheetnames] == [31, 31, 5]
    assert list(book.worksheets[0].values) == [("x\ufffd", "y"), ("\ufffd\ufffd", "inf")]


@given(st.text("'=+-@ \ta", max_size=5))
def test_guarding_can_always_be_undone(text):
    assert unguarded(guarded(text)) == text
    assert not guarded(text).lstrip().startswith(tuple("=+-@"))
