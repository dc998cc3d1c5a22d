"""One nonlinear analysis of one channel: buckling mode, imperfection, collapse."""

import tempfile
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shell import response
from coldframe.sections.shell.deck import DRIVEN, buckling_deck, collapse_deck
from coldframe.sections.shell.mesh import Floats
from coldframe.sections.shell.model import Model, build_model, imperfection
from coldframe.sections.shell.result import Buckling, Collapse, Energy, ShellResult
from coldframe.sections.shell.settings import ShellSettings, require_possible
from coldframe.sections.shell.solver import solve
from coldframe.sections.shell.tables import buckling_factors, read_tables
from coldframe.sections.steel import Steel

PAST_PEAK = 0.95  # a resistance counts only once the load has fallen to this share of it
RINGING = 0.05  # a dynamic run rings as it starts, so no peak counts below this share of the buckling load
IMBALANCE = 0.1  # the most by which stored and dissipated energy may differ from the work done
POINTS = 8  # integration points in a brick


class _Incomplete(Exception):
    """The solver's output is not that of a whole analysis."""


def analyse(
    channel: Channel, steel: Steel, settings: ShellSettings, on_stage: Callable[[str], None] = lambda _: None
) -> ShellResult:
    """A failed analysis is a result too: it has no `collapse`, and its `setbacks` say why."""
    require_possible(channel, steel)
    model = build_model(channel, steel, settings)
    decks = {"buckling": buckling_deck(model, steel)}
    result = ShellResult(channel, steel, settings, model, decks)
    with tempfile.TemporaryDirectory(prefix="coldframe-shell-") as name:
        folder = Path(name)
        on_stage("buckling")
        text, complaint = solve(folder, "buckling", decks["buckling"], settings.time_limit)
        modes = read_tables(text, "displacements", "SHEET", len(model.mesh.nodes))
        factors = buckling_factors(text)
        positive = [factor for factor in factors if factor > 0]
        if complaint or not positive or len(modes) < len(factors):
            return replace(result, setbacks=(f"buckling: {complaint or 'no mode was found'}",))
        mode = modes[factors.index(min(positive)) - len(factors)]
        offsets, kind, amplitude = imperfection(model, mode, settings.imperfection)
        critical = min(positive) * abs(model.trial_load) * (model.length if model.load == "cantilever" else 1)
        result = replace(result, buckling=Buckling(kind, critical, amplitude * model.thickness))

        def past_peak(least_peak: float, text: str) -> bool:
            return response.first_fall(_history(model, text)[1], PAST_PEAK, least_peak) is not None

        for route in ("static", "dynamic"):
            on_stage(route)
            deck = collapse_deck(model, steel, offsets, dynamic=route == "dynamic")
            result = replace(result, decks={**result.decks, route: deck})
            least_peak = RINGING * critical if route == "dynamic" else -np.inf
            enough = None if model.load == "cantilever" else partial(past_peak, least_peak)
            text, complaint = solve(folder, route, deck, settings.time_limit, enough)
            try:
                return replace(result, collapse=_collapse(model, steel, offsets, text, route, least_peak))
            except _Incomplete as short:
                setback = f"{route}: {short}" + (f"; {complaint}" if complaint else "")
                result = replace(result, setbacks=(*result.setbacks, setback))
    return result


def _history(model: Model, text: str) -> tuple[Floats, Floats, Floats, list[Floats]]:
    """From rest: the plate's driven movement, reaction and axial movement; and the face's movements."""
    faces = read_tables(text, "displacements", "FACE", int((model.mesh.face >= 0).sum()))
    moved, forces = (read_tables(text, title, "PLATE", 2) for title in ("displacements", "forces"))
    count = min(len(faces), len(moved), len(forces))
    movement, force = (np.array([np.zeros((2, 3)), *tables[:count]]) for tables in (moved, forces))
    node, axis = DRIVEN[model.load]
    sense = np.sign(model.path[0])
    return (
        sense * movement[:, node, axis - 1],
        sense * force[:, node, axis - 1],
        movement[:, 0, 0],
        faces[:count],
    )


def _collapse(
    model: Model, steel: Steel, offsets: Floats, text: str, route: str, least_peak: float
) -> Collapse:
    movement, force, axial, faces = _history(model, text)
    if model.load == "cantilever":
        if movement[-1] < model.path[-1] * (1 - 1e-5):
            raise _Incomplete(f"it stopped at a drift of {movement[-1] / model.length:.4f} rad")
        energy = _energy(model, steel, text, float(np.trapezoid(force, movement)))
        deformations, loads = movement / model.length, force * (model.length + axial)
    else:
        fall = response.first_fall(force, PAST_PEAK, least_peak)
        if fall is None or force[:fall].max() <= 0:
            raise _Incomplete("it stopped before it was past the peak")
        # Cut at the fall, so that the result does not depend on when the solver was stopped.
        energy, faces = None, faces[:fall]
        deformations, loads = 2 * movement[: fall + 1], force[: fall + 1]
    face = model.mesh.face
    shape = np.full((*face.shape, 3), np.nan)
    shape[face >= 0] = (model.mesh.nodes + offsets)[face[face >= 0]] + faces[-1]
    return Collapse(route, deformations, loads, shape, energy)


def _energy(model: Model, steel: Steel, text: str, work: float) -> Energy:
    bricks = len(model.mesh.bricks)
    stresses = read_tables(text, "stresses", "STEEL", POINTS * bricks)
    strains = read_tables(text, "equivalent plastic strain", "STEEL", POINTS * bricks)
    volumes = read_tables(text, "volume", "STEEL", bricks)
    if not 0 < len(stresses) == len(strains) == len(volumes):
        raise _Incomplete("its last stresses are missing")
    shares = np.repeat(volumes[-1][:, 0], POINTS) / POINTS
    stored = response.stored_energy(stresses[-1][:, 1:], shares, steel)
    plastic = response.plastic_energy(strains[-1][:, 1], shares, steel)
    if not abs(stored + plastic - work) < IMBALANCE * work:
        raise _Incomplete(f"{work / 1e3:.4g} J of work left {(stored + plastic) / 1e3:.4g} J in the steel")
    return Energy(work, stored, plastic)
