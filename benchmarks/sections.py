"""The section model beside published tables, beam tests and finite strips: the tables of docs/sections.md."""

import statistics
import sys
import time
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import numpy as np

from coldframe.optim.sections.element_settings import Manufacturing
from coldframe.sections.calculation import describe, effective_section, properties, property_table
from coldframe.sections.catalogue import find_section, standard_catalogue
from coldframe.sections.finite_strip import second_opinion
from coldframe.sections.limits import limit_breaches
from coldframe.sections.mechanics.properties import Properties
from coldframe.sections.shapes.families import family_named
from coldframe.sections.steel import steel_for
from coldframe.sections.strips import signature_curve
from coldframe.sections.strips.stresses import strip_stresses

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from support import published_sections as published

PAPER, EUROCODE = steel_for("phan2020"), steel_for("eurocode")
SPRINGS_ALONE = replace(EUROCODE, whole_section=False)
COMPARED = (
    "C14015",
    "C30030",
    "C24030",
    "333x61.5x36x3",
    "369x60.5x19x3",
    "400x43x21x3",
    "339x45x20x3+web_stiffeners=2+web_stiffener_mm=29.5+web_stiffener_position=0.11",
    "271x41x18x1.5+web_stiffener_mm=26.5+web_stiffener_position=0.11",
)


def table(title: str, headings: str, rows: list[list[str]]) -> None:
    print(f"\n{title}\n\n| {headings} |\n|{'---|' * len(rows[0])}")
    for row in rows:
        print(f"| {' | '.join(row)} |")


def table_2() -> None:
    rows = published.rows_of("phan2020_table_2.csv")
    ours = [describe(find_section(row["name"]), PAPER) for row in rows]
    keys = ("Iy_mm4", "It_mm4", "Iw_mm6", "Aeff_mm2", "Ieff_mm4", "Weff_mm3")
    ratios = [[mine[key] / row[key] for mine, row in zip(ours, rows, strict=True)] for key in keys]
    spread = [[end.__name__, *(f"{end(ratio):.3f}" for ratio in ratios)] for end in (min, max)]
    table(
        "Ours over Phan et al. (2020), Table 2",
        " | ".join(["", *(key.split("_")[0] for key in keys)]),
        spread,
    )


def sx022() -> None:
    found = effective_section(published.SX022, published.SX022_STEEL, "bending")
    top = (published.SX022.depth - published.SX022.thickness) / 2
    values = {
        "be1, mm": (found.edge.be1, 32.9),
        "χd, iterated": (found.edge.chi, 0.737),
        "Ieff, 10⁶ mm⁴": (found.areas.Iy / 1e6, 4.14),
        "Weff,c, 10³ mm³": (found.areas.Iy / (top - found.areas.z) / 1e3, 40.46),
        "Weff,t, 10³ mm³": (found.areas.Iy / (top + found.areas.z) / 1e3, 43.26),
    }
    rows = [
        [name, f"{ours:.4g}", f"{theirs:g}", f"{ours / theirs:.3f}"]
        for name, (ours, theirs) in values.items()
    ]
    table("Access Steel SX022", " | ours | published | ratio", rows)


def beams() -> None:
    tests = published.ye_beams()
    moments = {
        name: [beam.predicted_kNm / beam["M_test_kNm"], beam["M_paper_kNm"] / beam["M_test_kNm"]]
        for name, beam in tests.items()
    }
    deflections = {
        name: [
            found / beam["d_test_mm"]
            for found in (
                *map(beam.deflection, ("gross", "along", "peak")),
                beam["d_elastic_mm"],
                beam["d_paper_mm"],
            )
        ]
        for name, beam in tests.items()
    }
    for title, key, headings, ratios in (
        ("peak moment", "M_test_kNm", "tested, kNm | ours | the paper's", moments),
        (
            "deflection",
            "d_test_mm",
            "tested, mm | gross I | Ific along the span | Ific at the peak | "
            "the paper's gross I | the paper's Ific",
            deflections,
        ),
    ):
        rows = [[name, f"{tests[name][key]:g}", *(f"{r:.2f}" for r in row)] for name, row in ratios.items()]
        rows.append(["mean", "", *(f"{statistics.mean(c):.2f}" for c in zip(*ratios.values(), strict=True))])
        table(f"Ye et al. (2019), {title}: predicted over tested", f"beam | {headings}", rows)


def finite_strips() -> None:
    aisi, fy = second_opinion(published.AISI, published.AISI_STEEL), published.AISI_STEEL.yield_strength
    modes = (
        aisi.bending.signature.local,
        aisi.bending.signature.distortional,
        aisi.compression.signature.local,
    )
    rows = [["ours", *(f"{mode.stress / fy:.3f}" for mode in modes)], ["AISI", "0.67", "0.85", "0.12"]]
    table("9CS2.5x059, σcr/fy", " | bending, local | bending, distortional | compression, local", rows)
    rows = []
    for text in COMPARED:
        channel, row = find_section(text), [text]
        bounded, alone = second_opinion(channel, EUROCODE), second_opinion(channel, SPRINGS_ALONE)
        for found, spring in ((bounded.bending, alone.bending), (bounded.compression, alone.compression)):
            row.append(f"{spring.assumed_distortional:.0f} / {found.signature.distortional.stress:.0f}")
            row += [f"{found.resistance / spring.resistance:.2f}", f"{found.ratio:.2f}"]
        rows.append(row)
    headings = "section | bending: σcr,d, spring / strips | Mc kept | over DSM"
    table("The bounds, S390GD", f"{headings} | compression: σcr,d | Nc kept | over DSM", rows)
    pairs = [[properties(c, steel) for steel in (EUROCODE, SPRINGS_ALONE)] for c in standard_catalogue()]
    for name in ("Weff", "Aeff"):
        kept = [getattr(bounded, name) / getattr(alone, name) for bounded, alone in pairs]
        print(f"the standard sections keep {min(kept):.2f} to {max(kept):.2f} of their {name}")


def estimates(count: int = 150) -> None:
    """The searches' table against finite strips, for random plain channels from the standard coils."""
    rng, family, errors = np.random.default_rng(1), family_named("plain"), []
    while len(errors) < count:
        coil = standard_catalogue()[rng.integers(len(standard_catalogue()))]
        channel = family.channel(rng.uniform(family.lower, family.upper), coil.coil_width, coil.thickness)
        if not limit_breaches(channel, EUROCODE) + Manufacturing().breaches(channel):
            exact = properties(channel, EUROCODE)
            estimate = Properties(*property_table([channel.as_row()], EUROCODE)[0])
            errors.append((estimate.Weff / exact.Weff - 1, estimate.Aeff / exact.Aeff - 1))
    spread = np.percentile(errors, [0, 5, 50, 95, 100], axis=0).T
    rows = [[name, *(f"{x:+.2%}" for x in row)] for name, row in zip(("Weff", "Aeff"), spread, strict=True)]
    table("The estimate's error", " | least | 5% | median | 95% | greatest", rows)


def mesh() -> None:
    """The critical stresses over those with twice as many strips."""

    def stresses() -> list[tuple[float, float]]:
        loads = ("bending", "compression")
        return [strip_stresses(find_section(text), EUROCODE, load) for text in COMPARED for load in loads]

    usual = np.array(stresses())
    with patch.multiple(signature_curve, STRIPS_IN_A_FLAT=8, ARC_STEP=signature_curve.ARC_STEP / 2):
        errors = usual / stresses() - 1
    print(f"\nThe mesh's error in the critical stresses: {errors.min():+.1%} to {errors.max():+.1%}")


def speed() -> None:
    rows = np.tile([channel.as_row() for channel in standard_catalogue()], (1000, 1))
    property_table(rows[:1], EUROCODE)
    start = time.process_time()
    property_table(rows, EUROCODE)
    compiled = (time.process_time() - start) / len(rows)
    start = time.process_time()
    for channel in standard_catalogue() * 10:
        properties.__wrapped__(channel, EUROCODE)
    plain = (time.process_time() - start) / (10 * len(standard_catalogue()))
    print(f"\nThe compiled table is {plain / compiled:.0f} times as fast as plain Python")


if __name__ == "__main__":
    for part in (table_2, sx022, beams, finite_strips, estimates, mesh, speed):
        part()
