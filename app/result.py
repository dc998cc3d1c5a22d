"""What `optimise`, `check` and `compare` return."""

import copy
from pathlib import Path
from typing import TYPE_CHECKING, Any

from coldframe.results.calculation import Calculation
from coldframe.results.result_data import piece_rows
from coldframe.results.summary import FORMAT, Data, comparison_rows, was_stopped
from coldframe.saving.outputs import save_comparison, save_result

if TYPE_CHECKING:
    from pandas import DataFrame


def _frame(rows: list[Data]) -> "DataFrame":
    import pandas

    return pandas.DataFrame(rows)


class Result:
    """One frame and its checks. If no frame passes, it is the nearest miss."""

    def __init__(self, calculation: Calculation) -> None:
        self._calculation, self._data = calculation, calculation.data

    @property
    def feasible(self) -> bool:
        return bool(self._data["feasible"])

    @property
    def interrupted(self) -> bool:
        """Whether Ctrl-C stopped the search, so that this is only the best frame so far."""
        return was_stopped(self._data)

    @property
    def weight_kg_m2(self) -> float:
        """Columns, rafters and knee braces over span x spacing."""
        return float(self._data["weight_kg_m2"])

    @property
    def building_kg_m2(self) -> float | None:
        """All the steel over span x length; None on the phan2020 basis."""
        return self._data.get("building_kg_m2")

    @property
    def utilisation(self) -> float:
        return float(self._data["utilisation"])

    @property
    def verified_by(self) -> str:
        """The solver: `opensees`, or `built-in` on a machine that cannot load OpenSeesPy."""
        return str(self._data["verified_by"])

    @property
    def design(self) -> dict[str, Any]:
        return copy.deepcopy(dict(self._data["design"]))

    @property
    def checks(self) -> "DataFrame":
        return _frame(self._data["checks"])

    @property
    def weights(self) -> "DataFrame":
        return _frame(self._data["weights"])

    @property
    def reactions(self) -> "DataFrame":
        """Unfactored, for each load case."""
        return _frame(self._data["reactions"])

    @property
    def pieces(self) -> "DataFrame":
        """A row for each piece in its place, as in pieces.csv. On the phan2020 basis it is one frame."""
        return _frame(piece_rows(self._calculation.frame))

    def to_dict(self) -> dict[str, Any]:
        """A copy of the content of result.json."""
        return copy.deepcopy(self._data)

    def save(self, folder: str | Path) -> list[Path]:
        """Write result.json, the report and the exports. A stopped search never replaces a finished one."""
        return save_result(folder, self._calculation)

    def __repr__(self) -> str:
        verdict = "passes" if self.feasible else "fails"
        if self.interrupted:
            verdict = f"search stopped, the best so far {verdict}"
        return f"<Result: {verdict}, {self.weight_kg_m2:.2f} kg/m², utilisation {self.utilisation:.3f}>"


class Comparison:
    """The lightest frame from each catalogue."""

    def __init__(self, calculations: dict[str, Calculation]) -> None:
        self._calculations = calculations
        self.results = {name: Result(calculation) for name, calculation in calculations.items()}

    @property
    def feasible(self) -> bool:
        """Whether any catalogue gives a frame that passes."""
        return any(result.feasible for result in self.results.values())

    @property
    def interrupted(self) -> bool:
        """Whether Ctrl-C stopped it. The catalogues that it had not reached are left out."""
        return any(result.interrupted for result in self.results.values())

    @property
    def table(self) -> "DataFrame":
        """A row for each catalogue."""
        return _frame(self.to_dict()["table"])

    def to_dict(self) -> dict[str, Any]:
        results = {name: calculation.data for name, calculation in self._calculations.items()}
        return {"format": FORMAT, "results": results, "table": comparison_rows(results)}

    def save(self, folder: str | Path) -> list[Path]:
        """Write the comparison, its report, and each catalogue's result."""
        return save_comparison(folder, self._calculations, self.to_dict())
