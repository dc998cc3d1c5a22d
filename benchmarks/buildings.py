"""The example buildings with each catalogue. About seven minutes on one core."""

import sys
from pathlib import Path

import coldframe
from coldframe.results.summary import objective_of

CASES = Path(__file__).parents[1] / "cases"


def row(name: str, catalogue: str, data: dict, standard: dict) -> None:
    design = data["design"]
    ratios = [
        opinion["bending"]["ratio"]
        for member, opinion in data["finite_strip"].items()
        if member in ("column", "rafter")
    ]
    cells = [
        name,
        catalogue,
        f"{objective_of(data):.2f}" if data["feasible"] else "none",
        f"{data['weight_kg_m2']:.2f}",
        f"{1 - objective_of(data) / objective_of(standard):.1%}",
        f"{design['pitch_deg']:g}°, {design['spacing_m']:g} m",
        "; ".join(section["name"] for section in list(design["sections"].values())[:2]),
        f"{max(ratios):.2f}" if ratios else "",
    ]
    print("|", " | ".join(cells), "|", flush=True)


def main(names: list[str]) -> None:
    print("| case | catalogue | all steel | frame | saving | pitch, spacing | column; rafter | EN/DSM |")
    print("|---|---|---|---|---|---|---|---|")
    for name in names:
        path = CASES / f"{name}.yaml"
        results = coldframe.compare(coldframe.load_case(path)).to_dict()["results"]
        for catalogue, data in results.items():
            row(name, catalogue, data, results["standard"])


if __name__ == "__main__":
    main(sys.argv[1:] or ["shed", "store", "snowy"])
