"""Knee braces and moment brackets against shell models. It needs CalculiX, and about a minute for each joint.

Name some of the joints in joints_rules.py, or none for all of them. With --case, the joints are those of the
frame that a search of that case finds. The decks, and pictures of the buckled shapes, are left in --out.
"""

import argparse
from pathlib import Path

import numpy as np
from joints_models import brace_model, moment_model
from joints_rules import BRACE, JOINTS, critical_force, frame_with, resistances
from joints_shell import buckle, collapse, draw

from coldframe.frame.engine.verification import Verified
from coldframe.reading.reader import read_case
from coldframe.services.calculations import last_search


def row(name: str, verified: Verified, group: str, folder: Path, linear: bool) -> None:
    """Forces are in kN, and moments in kNm."""
    folder.mkdir(parents=True, exist_ok=True)
    frame, brace = verified.work.frame, group == BRACE
    built, rules = (
        brace_model(verified) if brace else moment_model(verified, group),
        resistances(frame, group),
    )
    governs, unit = min(rules, key=rules.__getitem__), 1e3 if brace else 1e6
    design = rules[governs] / built.lever
    found = buckle(built.model, folder, 0.6 * design, 4 if brace else 2)
    bows = [mode[built.watched, 2].mean() if brace else 1.0 for mode in found.modes]
    wanted = next(index for index, bow in enumerate(bows) if abs(bow) > 0.4)
    mode = np.sign(bows[wanted]) * found.modes[wanted]
    shapes, peak = {"elastic mode": mode}, ["", ""]
    if not linear:
        path = design * found.flexibility * np.cumsum([0.5, 0.4, *(0.15 * 1.1 ** np.arange(24))])
        result = collapse(built.model, folder, built.imperfection + built.amplitude * mode, path)
        shapes["at the end"], most = result.shape, max(result.loads)
        peak = [f"{'' if result.fell else '≥ '}{most * built.lever / unit:.1f}", f"{design / most:.2f}"]
        np.savetxt(folder / "loads.txt", np.array(result.loads) * built.lever / unit, "%.2f")
    draw(built.model, shapes, folder / "shapes.png")
    critical = (
        f"{critical_force(frame) / unit:.1f}" if brace else "",
        f"{found.loads[wanted] * built.lever / unit:.1f}",
    )
    each = ", ".join(f"{check} {value / unit:.1f}" for check, value in rules.items())
    print("|", " | ".join([name, *critical, each, *peak]), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("joints", nargs="*", help=", ".join(JOINTS))
    parser.add_argument("--case", type=Path)
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--linear", action="store_true", help="find only the elastic critical loads")
    given = parser.parse_args()
    if unknown := set(given.joints) - set(JOINTS):
        parser.error(f"no joint is named {min(unknown)}: choose from {', '.join(JOINTS)}")
    print("| joint | critical, rule | critical, shell | resistances | shell's peak | least / peak |")
    print("|---|---|---|---|---|---|")
    if given.case:
        verified = last_search(read_case(given.case)).verified
        frame = verified.work.frame
        for group in BRACE, *(frame.groups[seat.group].name for seat in frame.seats if seat.moment):
            row(group, verified, group, given.out / group, given.linear)
    for name in given.joints or (() if given.case else JOINTS):
        row(name, frame_with(JOINTS[name]), JOINTS[name].group, given.out / name, given.linear)


if __name__ == "__main__":
    main()
