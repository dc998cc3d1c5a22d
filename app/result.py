"""What `optimise`, `check` and `compare` return."""

import copy
from pathlib import Path
from typing import TYPE_CHECKING, Any

from coldframe.advice import failure_advice, search_data
from coldframe.cases.schema import Case
from coldframe.equilibrium import judged, precedence
from coldframe.frame.verification import Verified
from coldframe.opinions import opinion_warnings, second_opinions
from coldframe.optim.frame_search import Outcome
from coldframe.other_shapes import shape_advice, shape_checks
from coldframe.outputs import save_comparison, save_result, was_stopped
from coldframe.result_data import FORMAT, Data, result_data

if TYPE_CHECKING:
    from pandas import DataFrame

STOPPED = "The search was stopped before its end, so a lighter frame may exist."
STOPPED_WITHOUT_A_FRAME = "The search was stopped before it found a frame that passes. One may still exist."


def _frame(rows: list[Data]) -> "DataFrame":
    import pandas

    return pandas.DataFrame(rows)


class Calculation:
    """All that lies behind a result, for the report and the exports. It is internal."""

    def __init__(self, case: Case, verified: Verified, outcome: Outcome | None = None) -> None:
        self.case, self.verified, self.outcome = case, verified, outcome
        self.judged = judged(verified)
        self.checks = self.judged.checks
        self.checks += (misshapen := shape_checks(verified, self.checks))
        self.data = result_data(case, verified, self.judged)
        self.data["advice"] = shape_advice(misshapen) if misshapen else self._advice()
        self.opinions = second_opinions(verified)
        self.data["finite_strip"] = {member: opinion.to_dict() for member, opinion in self.opinions.items()}
        self.data["warnings"] += opinion_warnings(self.opinions, self.checks)
        self.data["search"] = None if outcome is None else search_data(outcome)
        if outcome is not None and outcome.interrupted:
            self.data["warnings"].append(STOPPED if self.data["feasible"] else STOPPED_WITHOUT_A_FRAME)

    def _advice(self) -> list[str]:
        if self.data["feasible"]:
            return []
        if self.outcome is not None and self.outcome.interrupted:  # the case may need no change at all
            return ["Run the search to its end before you change the case."]
        governing = max(self.checks, key=precedence)
        return failure_advice(self.case, self.verified, self.data["design"], governing, self.outcome)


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

    def to_dict(self) -> dict[str, Any]:
        """The content of result.json."""
        return copy.deepcopy(self._data)

    def save(self, folder: str | Path) -> list[Path]:
        """Write result.json, the report and the exports. A stopped search never replaces a finished one."""
        return save_result(folder, self._calculation)

    def __repr__(self) -> str:
        verdict = "passes" if self.feasible else "fails"
        if self.interrupted:
            verdict = f"search stopped, the best so far {verdict}"
        return f"<Result: {verdict}, {self.weight_kg_m2:.2f} kg/m², utilisation {self.utilisation:.3f}>"


def objective_of(data: Data) -> float:
    """What the search minimised."""
    return float(data.get("cost_per_m2") or data.get("building_kg_m2") or data["weight_kg_m2"])


def summary_row(data: Data) -> Data:
    """One result in one row of a table."""
    design, governing = data["design"], data["governing"]
    return {
        "feasible": data["feasible"],
        **{key: data[key] for key in ("weight_kg_m2", "building_kg_m2", "cost_per_m2") if key in data},
        **{key: design[key] for key in ("pitch_deg", "spacing_m", "bays") if key in design},
        **{f"knee_{key}": value for key, value in design["knee"].items()},
        **{member: section["name"] for member, section in design["sections"].items()},
        **{
            kind: design[f"{kind}s"]["section"]["name"] for kind in ("purlin", "rail") if f"{kind}s" in design
        },
        "utilisation": data["utilisation"],
        "governing": f"{governing['name']} ({governing['member']})",
    }


def comparison_rows(calculations: dict[str, Calculation]) -> list[Data]:
    """The saving is against the first catalogue, where both have a frame that passes."""
    first = next(iter(calculations.values())).data
    return [
        {
            "catalogue": name,
            **summary_row(data),
            "saving_percent": round(100 * (1 - objective_of(data) / objective_of(first)), 2)
            if data["feasible"] and first["feasible"]
            else None,
            "interrupted": was_stopped(data),
        }
        for name, data in ((name, calculation.data) for name, calculation in calculations.items())
    ]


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
        return _frame(comparison_rows(self._calculations))

    def to_dict(self) -> dict[str, Any]:
        results = {name: result.to_dict() for name, result in self.results.items()}
        return {"format": FORMAT, "results": results, "table": comparison_rows(self._calculations)}

    def save(self, folder: str | Path) -> list[Path]:
        """Write the comparison, its report, and each catalogue's result."""
        return save_comparison(folder, self._calculations, self.to_dict())
