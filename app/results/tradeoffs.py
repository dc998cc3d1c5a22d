"""The trade-offs of one case: its steel against the eaves' sway, and against the clear height."""

from typing import TYPE_CHECKING

from coldframe.results.summary import FORMAT, Data, summary_row

if TYPE_CHECKING:
    from pandas import DataFrame

FRONTS = {"eaves_sway_mm": "Eaves sway (mm)", "clear_height_m": "Clear height (m)"}
OBJECTIVES = {
    "cost_per_m2": "Cost for each m²",
    "building_kg_m2": "All the steel (kg/m²)",
    "weight_kg_m2": "Frame (kg/m²)",
}


def point_file(front: str, number: int) -> str:
    return f"{front.rpartition('_')[0]}_{number}.json"


class Fronts:
    """Two fronts, each from the lightest frame on. They are empty if no frame passes."""

    def __init__(self, optimum: Data, fronts: dict[str, list[Data]]) -> None:
        self.optimum, self.fronts = optimum, fronts
        self.objective = next(key for key in OBJECTIVES if key in optimum)

    @property
    def feasible(self) -> bool:
        return bool(self.optimum["feasible"])

    @property
    def table(self) -> "DataFrame":
        """A row for each point of each front."""
        import pandas

        return pandas.DataFrame(self.rows())

    def rows(self) -> list[Data]:
        key = self.objective
        return [
            {
                "front": front,
                "point": number,
                **{measure: point[measure] for measure in FRONTS},
                "extra_percent": round(100 * (point["result"][key] / points[0]["result"][key] - 1), 2),
                **summary_row(point["result"]),
                "file": point_file(front, number),
            }
            for front, points in self.fronts.items()
            for number, point in enumerate(points, 1)
        ]

    def to_dict(self) -> Data:
        """Each point has its two measures and a full result."""
        return {"format": FORMAT, "feasible": self.feasible, "optimum": self.optimum, "fronts": self.fronts}
