"""Published sections and beam tests, for the section tests and their benchmark."""

import csv
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import numpy as np

from coldframe.sections.calculation import properties
from coldframe.sections.en1993.stiffness import fictitious_inertia
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import Steel

DATA = Path(__file__).parent.parent / "data"

# Access Steel SX022, which neglects the corners.
SX022 = Channel(200, 74, 20.8, 2, bottom_width=66)
SX022_STEEL = Steel(350, 420, coating=0.04)

# AISI's 9CS2.5x059, from inches and ksi.
INCH, KSI = 25.4, 6.894757
AISI = Channel(9 * INCH, 2.5 * INCH, 0.773 * INCH, 0.059 * INCH)
AISI_STEEL = Steel(55 * KSI, 70 * KSI, 29_500 * KSI, corner_radius=0.1875 * INCH)

# Ye et al. (2019): four-point bending, with deflections read at this share of the peak.
SPAN, SHEAR_SPAN, SERVICE_SHARE = 3100.0, 950.0, 0.74


def rows_of(name):
    lines = [line for line in (DATA / name).read_text().splitlines() if not line.startswith("#")]
    rows = csv.DictReader(lines)
    return [
        {key: text if key in ("name", "beam") else float(text) for key, text in row.items()} for row in rows
    ]


def measured(row):
    """The channel and steel of one row of ye2019_beams.csv. The sheet has 0.04 mm of zinc."""
    sizes = (row[key] for key in ("h_mm", "b1_mm", "c1_mm", "t_mm"))
    channel = Channel(*sizes, bottom_width=row["b2_mm"], bottom_lip=row["c2_mm"])
    return channel, Steel(row["fy_MPa"], row["fu_MPa"], row["E_MPa"], coating=0.04, corner_radius=row["r_mm"])


@dataclass(frozen=True)
class Beam:
    rows: tuple[dict, ...]

    def __getitem__(self, key):
        return self.rows[0][key]

    def total(self, field):
        return sum(getattr(properties(*measured(row)), field) for row in self.rows)

    @property
    def predicted_kNm(self):
        return self.total("Weff") * self["fy_MPa"] / 1e6

    def deflection(self, stiffness):
        """At mid-span, by virtual work: with the gross inertia, Ific along the span, or Ific at the peak."""
        x = np.linspace(0, SPAN / 2, 311)
        moments = SERVICE_SHARE * self["M_test_kNm"] * 1e6 * np.minimum(x / SHEAR_SPAN, 1)
        felt = {"gross": 0 * moments, "along": moments, "peak": np.full_like(x, moments[-1])}[stiffness]
        Iy, Ieff, Wel = map(self.total, ("Iy", "Ieff", "Wel"))
        inertia = np.array([fictitious_inertia(Iy, Ieff, moment / Wel, self["fy_MPa"]) for moment in felt])
        return float(np.trapezoid(moments * x / (self["E_MPa"] * inertia), x))


def ye_beams():
    grouped = groupby(rows_of("ye2019_beams.csv"), key=lambda row: row["beam"])
    return {name: Beam(tuple(rows)) for name, rows in grouped}
