"""The files that a result, or a comparison, is saved as."""

import json
import os
import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from coldframe.results.summary import json_text, was_stopped
from coldframe.saving.files import OutputError, safe_name, write_files

if TYPE_CHECKING:
    from coldframe.results.calculation import Calculation

RESULT_FILES = (
    "result.json",
    "report.html",
    "checks.csv",
    "weights.csv",
    "reactions.csv",
    "cutting_list.csv",
    "pieces.csv",
    "tables.xlsx",
    "frame.dxf",
    "frame_opensees.py",
)
# And the result from the case's own catalogue, which is named after that.
COMPARISON_FILES = (
    "comparison.json",
    "comparison.csv",
    "report.html",
    "result-optimised.json",
    "result-tailored.json",
)
# A result and a comparison both have a report.html, so each takes the other's place in a folder.
_EITHER = "|".join([*map(re.escape, RESULT_FILES + COMPARISON_FILES), r"result-[\w.-]+\.json"])
# Likewise the searches for a shape by the rules and by its energy, which both have a shape.json.
SHAPE_FILES = r"shape\.svg|analyses\.csv"


class FinishedResultKept(OutputError):
    """A stopped search was not saved, since it would have replaced a finished one."""


def save_result(folder: str | Path, calculation: "Calculation") -> list[Path]:
    return _save(Path(folder), lambda: result_files(calculation), calculation.data, calculation.case.source)


def save_comparison(
    folder: str | Path, calculations: dict[str, "Calculation"], data: dict[str, Any]
) -> list[Path]:
    source = next(iter(calculations.values())).case.source
    return _save(Path(folder), lambda: comparison_files(calculations, data), data, source)


def _save(
    folder: Path, make: Callable[[], Mapping[str, str | bytes]], data: dict[str, Any], source: str
) -> list[Path]:
    def spare_a_finished_result() -> None:
        if was_stopped(data) and _holds_a_finished_result(folder):
            raise FinishedResultKept(
                f"{folder}: holds a finished result, which a stopped search does not replace"
            )

    spare_a_finished_result()
    files = make()
    spare_a_finished_result()  # another run may have ended while the report was drawn
    return write_files(folder, files, _EITHER, [source])


def _holds_a_finished_result(folder: Path) -> bool:
    """Files count as finished unless they say otherwise."""
    there = {name for name in RESULT_FILES + COMPARISON_FILES if os.path.lexists(folder / name)}
    if documents := there & {"result.json", "comparison.json"}:
        with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
            return not all(was_stopped(json.loads((folder / name).read_bytes())) for name in documents)
    return bool(there)


def result_files(calculation: "Calculation") -> Mapping[str, str | bytes]:
    from coldframe.exports.cutting_list import cutting_list
    from coldframe.exports.dxf import frame_dxf
    from coldframe.exports.opensees_script import opensees_script
    from coldframe.exports.tables import csv_text, xlsx_bytes
    from coldframe.report.pages import result_report
    from coldframe.results.result_data import piece_rows

    data = calculation.data
    tables = {key: data[key] for key in ("checks", "weights", "reactions")}
    tables["cutting_list"] = cutting_list(calculation)
    return {
        "result.json": json_text(data),
        "report.html": result_report(calculation),
        **{f"{name}.csv": csv_text(rows) for name, rows in tables.items()},
        "pieces.csv": csv_text(piece_rows(calculation.frame)),
        "tables.xlsx": xlsx_bytes(tables),
        "frame.dxf": frame_dxf(calculation),
        "frame_opensees.py": opensees_script(calculation),
    }


def result_names(catalogues: Iterable[str]) -> dict[str, str]:
    """The file for each catalogue's result in a comparison: no two alike, in any letter case."""
    names: dict[str, str] = {}
    for catalogue in catalogues:
        stem = f"result-{safe_name(catalogue).lower()}"
        while f"{stem}.json" in names.values():
            stem += "_"
        names[catalogue] = f"{stem}.json"
    return names


def comparison_files(
    calculations: dict[str, "Calculation"], data: dict[str, Any]
) -> Mapping[str, str | bytes]:
    from coldframe.exports.tables import csv_text
    from coldframe.report.pages import comparison_report

    names = result_names(calculations)
    return {
        "comparison.json": json_text(data),
        "comparison.csv": csv_text(data["table"]),
        "report.html": comparison_report(calculations, data["table"], names),
        **{names[name]: json_text(result) for name, result in data["results"].items()},
    }
