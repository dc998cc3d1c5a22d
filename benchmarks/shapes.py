"""`coldframe shape` beside Gatheeshgar et al. (2020), Table 1, and the findings of Ma et al. (2015).

python benchmarks/shapes.py
python benchmarks/shapes.py --frames   what stiffened catalogues save on two frames; it takes some minutes
"""

import sys
import time
from dataclasses import replace
from pathlib import Path

import coldframe
from coldframe.optim.sections.element_settings import Manufacturing
from coldframe.optim.sections.shape import optimise_shape
from coldframe.optim.sections.shape_objectives import CAPACITIES, OBJECTIVES, ShapeProblem
from coldframe.sections.calculation import properties
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import steel_for

# The paper's section, bending in kNm, shear in kN and crippling in kN, for each objective.
TABLE_1 = {
    "start": ("231x75x17", 10.30, 47.92, 4.16),
    "bending": ("270x50x22.5", 13.38, 49.96, 3.75),
    "shear": ("286x50x15", 12.51, 50.63, 3.59),
    "crippling": ("179x90x28", 8.62, 44.33, 4.68),
    "combined": ("231x64x28", 11.59, 47.92, 4.16),
}
# The paper gives no corner radius: 3 mm is what its crippling figure implies.
REFERENCE = ShapeProblem(
    Channel(231, 75, 17, 1.5),
    steel_for("phan2020", yield_strength=450, corner_radius=3),
    "combined",
    pair=False,
    limits=Manufacturing(max_depth=300, min_width=50, min_lip=15, max_lip=28),
)
# Ma et al. give the coil, 323 mm, and set no manufacturing limits. Their starting sizes were not available,
# so each family is compared with the best plain section.
MA = ShapeProblem(
    Channel(175, 60, 14, 1.6),
    steel_for("phan2020", yield_strength=350),
    "compression",
    pair=False,
    limits=Manufacturing(min_depth=20, min_width=20, min_lip=4),
)
MA_COLUMNS = {"inclined-lip": None, "return-lip": None, "web-stiffener": 15, "two-web-stiffeners": 10}
SHIFTS = {
    "no shift": {"centroid_shift": False},
    "shift at the yield stress": {},
    "shift at the stress that acts": {"reduced_stress": True},
}
MA_BEAMS = {
    "inclined-lip": None,
    "unequal-lips": None,
    "unequal-lips+web-stiffener": 15,
    "unequal-lips+web-stiffener+flange-stiffener": 15,
}


def table_1() -> None:
    print("Gatheeshgar et al., Table 1: ours (theirs)\nobjective  section  bending  shear  crippling  ratios")
    for objective, (theirs, *published) in TABLE_1.items():
        best = REFERENCE.start
        if objective != "start":
            best = optimise_shape(replace(REFERENCE, objective=objective)).best
        one = properties(best, REFERENCE.steel)
        ours = [REFERENCE.capacity(name, one) / CAPACITIES[name].unit for name in OBJECTIVES["combined"]]
        figures = "  ".join(f"{a:.2f} ({b:.2f})" for a, b in zip(ours, published, strict=True))
        ratios = " ".join(f"{ratio:.3f}" for ratio in REFERENCE.ratios(one))
        print(f"{objective:10} {best.dimensions:16} ({theirs:11})  {figures}  {ratios}")


def over_plain(title: str, problem: ShapeProblem, families: dict[str, float | None]) -> None:
    plain = optimise_shape(problem)
    print(f"\n{title}: the best plain section is {plain.best.dimensions}")
    for family, leg in families.items():
        result = optimise_shape(replace(problem, family=family, stiffener=leg))
        by_strips = result.opinions["best"].direct_strength / plain.opinions["best"].direct_strength
        print(
            f"  {family:44}{result.gain / plain.gain - 1:+7.1%}   "
            f"its cross-section by finite strips {by_strips - 1:+.1%}"
        )


def algorithms() -> None:
    print("\nThe gain in bending by each algorithm over three seeds, and the computing time of one search")
    for family in ("plain", "web-stiffener", "unequal-lips+web-stiffener+flange-stiffener"):
        for algorithm in ("ga", "pso"):
            problem = replace(REFERENCE, objective="bending", family=family, algorithm=algorithm)
            gains, seconds = [], []
            for seed in (1, 2, 3):
                started = time.process_time()
                gains.append(optimise_shape(replace(problem, seed=seed)).gain)
                seconds.append(time.process_time() - started)
            print(
                f"  {family:44}{algorithm:4}{min(gains):.4f} to {max(gains):.4f}  {sorted(seconds)[1]:.1f} s"
            )


def frames() -> None:
    print("The lightest frame from the optimised catalogue of each family, in kg/m2")
    for name, *overrides in (("reference", "limit_states=[uls]"), ("reference",), ("store",)):
        path = Path(__file__).parent.parent / "cases" / f"{name}.yaml"
        for family in ("plain", "two-web-stiffeners", "return-lip"):
            keys = [*overrides, "sections.catalogue=optimised", f"sections.family={family}"]
            result = coldframe.optimise(coldframe.load_case(path, keys))
            sections = ", ".join(section["name"] for section in result.design["sections"].values())
            weight = f"{result.building_kg_m2 or result.weight_kg_m2:.2f}" if result.feasible else "none"
            print(f"  {' '.join([name, *overrides]):30}{family:20}{weight:8}{sections}")


def papers() -> None:
    table_1()
    for title, options in SHIFTS.items():
        for length in (0, 1000, 3000):
            over_plain(f"Ma et al., {length} mm, {title}", replace(MA, length=length, **options), MA_COLUMNS)
    short_lips = replace(MA, length=3000, centroid_shift=False, limits=replace(MA.limits, max_lip=14))
    over_plain("Ma et al., 3000 mm, no shift, lips as short as theirs", short_lips, MA_COLUMNS)
    beam = replace(MA, start=replace(MA.start, thickness=1.2), objective="bending")
    over_plain("Ma et al., bending", beam, MA_BEAMS)
    algorithms()


if __name__ == "__main__":
    (frames if "--frames" in sys.argv else papers)()
