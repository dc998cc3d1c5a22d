"""The element level beside Phan et al. (2020): their Appendix I, and the gain on each standard section.

python benchmarks/element.py             measures the shipped catalogue
python benchmarks/element.py --rebuild   derives anew the shipped catalogues, critical stresses and table
"""

import argparse
import csv
import statistics
import time
from pathlib import Path

from coldframe.optim.sections.derived import optimised_catalogue
from coldframe.optim.sections.element import beam_resistance, element_optima, greatest_moment
from coldframe.optim.sections.element_settings import ElementSettings
from coldframe.optim.sections.element_store import SHIPPED, shipped_optima, shipped_text
from coldframe.sections.calculation import properties, property_table
from coldframe.sections.catalogue import standard_catalogue
from coldframe.sections.mechanics.properties import Properties
from coldframe.sections.shapes.channel import DIMENSION_KEYS, Channel
from coldframe.sections.steel import Steel
from coldframe.sections.strips import estimate, stresses

ROOT = Path(__file__).parent.parent
SETTINGS = ElementSettings()


def rebuild(names: list[str]) -> None:
    """The table that steers the search, the optima, and then the critical stresses of all that ships."""
    strips = ROOT / "sections/strips"
    if "table" in names:
        (strips / estimate.SHIPPED).write_text(estimate.shipped_text(), encoding="utf-8")
    for name, steel in SHIPPED.items():
        if not any(basis in name for basis in names):
            continue
        began = time.process_time()
        optima = {parent: element_optima(parent, steel, SETTINGS) for parent in standard_catalogue()}
        (ROOT / "optim/sections" / name).write_text(shipped_text(optima, steel, SETTINGS), encoding="utf-8")
        print(f"{name}: {time.process_time() - began:.0f} s of processor time")
        if steel.whole_section:
            derived = (optimum.channel for found in optima.values() for optimum in found)
            text = stresses.shipped_text(dict.fromkeys((*optima, *derived)), steel)
            (strips / stresses.SHIPPED).write_text(text, encoding="utf-8")


def resistance(channel: Channel, steel: Steel, moment: float) -> float:
    return beam_resistance(properties(channel, steel), steel, SETTINGS.restraint_spacing, moment)


def against_appendix(steel: Steel) -> None:
    catalogue = optimised_catalogue(standard_catalogue(), steel, SETTINGS)
    lines = (ROOT / "tests/data/phan2020_appendix_1.csv").read_text(encoding="utf-8").splitlines()
    ratios, their_gains = [], []
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        theirs = Channel(*(float(row[key]) for key in DIMENSION_KEYS))
        moment = float(row["udl_kN_m"]) * (1e3 * float(row["span_m"])) ** 2 / 8
        coil = [channel for channel in catalogue if row["parent"] in (channel.name, channel.parent)]
        ours = max(resistance(channel, steel, moment) for channel in coil)
        ratios.append(ours / resistance(theirs, steel, moment))
        parent = next(channel for channel in coil if not channel.parent)
        their_gains.append(resistance(theirs, steel, moment) / resistance(parent, steel, moment) - 1)
        if ratios[-1] < 0.995:
            print(f"  weaker, {ratios[-1]:.4f}: {row['parent']} at {row['span_m']} m, {row['udl_kN_m']} kN/m")
    print(
        f"Ours over Appendix I's {len(ratios)} sections, both by this code: least {min(ratios):.4f}, "
        f"median {statistics.median(ratios):.4f}, greatest {max(ratios):.4f}. "
        f"Theirs gain at most {max(their_gains):.1%} on the standard section."
    )


def against_enumeration(steel: Steel) -> None:
    """A plain channel has two free sizes, so every one on the mill's grid can be tried."""
    ratios, limits, length = [], SETTINGS.limits, SETTINGS.restraint_spacing
    sizes = [limits.step * count for count in range(1, 400)]
    for parent in standard_catalogue():
        coil, t = parent.coil_width, parent.thickness
        rows = [(coil - 2 * (b + c), b, c, t) for b in sizes for c in sizes if 0.19 * b < c < 0.61 * b]
        rows = [row for row in rows if not limits.breaches(Channel(*row)) and row[0] > 0]
        table = property_table(rows, steel).tolist()
        rated = [(c, Properties(*one)) for (_, _, c, _), one in zip(rows, table, strict=True) if one[0] > 0]
        for optimum in shipped_optima(parent, steel, SETTINGS) or ():
            rivals = (one for lip, one in rated if lip == parent.lip or not optimum.fixed_lip)
            best = max(beam_resistance(one, steel, length, optimum.moment) for one in rivals)
            ratios.append(optimum.resistance / best)
    close = 2e-3 if steel.whole_section else 1e-6  # there the rivals' strengths are estimates
    exact = sum(ratio > 1 - close for ratio in ratios)
    print(f"{exact} of {len(ratios)} optima are the best on the grid; the worst is {min(ratios):.4f} of it.")


def gains(steel: Steel) -> None:
    print("parent   best under the lightest load    gain   lip fixed   in the moment it can carry")
    for parent in standard_catalogue():
        optima = shipped_optima(parent, steel, SETTINGS) or ()
        moment, length = SETTINGS.moments[0], SETTINGS.restraint_spacing
        sections = [parent, *(optimum.channel for optimum in optima)]
        best = max(sections, key=lambda channel: resistance(channel, steel, moment))
        fixed = max(resistance(channel, steel, moment) for channel in sections if channel.lip == parent.lip)
        carried = [greatest_moment(properties(channel, steel), steel, length) for channel in sections]
        start = resistance(parent, steel, moment)
        print(
            f"{parent.name}   {best.dimensions:28} {resistance(best, steel, moment) / start - 1:7.1%} "
            f"{fixed / start - 1:11.1%} {max(carried) / carried[0] - 1:11.1%}"
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parts = ["table", "eurocode", "phan2020"]
    parser.add_argument("--rebuild", nargs="*", choices=parts)
    if (asked := parser.parse_args().rebuild) is not None:
        rebuild(asked or parts)
    else:
        for name, steel in SHIPPED.items():
            print(f"\n{name}: {len(optimised_catalogue(standard_catalogue(), steel, SETTINGS))} sections")
            gains(steel)
            against_enumeration(steel)
        print()
        against_appendix(SHIPPED["optima_phan2020.json"])
