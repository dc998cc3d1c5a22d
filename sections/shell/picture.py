"""The load-deformation curve beside the buckled shape."""

import io
from typing import Any

import numpy as np

from coldframe.sections.plotting import Axes, Figure, colormaps
from coldframe.sections.shell.mesh import Floats
from coldframe.sections.shell.response import KEPT
from coldframe.sections.shell.result import Collapse, ShellResult

_DEFORMATIONS = {"cantilever": "Drift, rad", "bending": "Rotation, rad", "compression": "Shortening, mm"}


def picture(result: ShellResult) -> bytes:
    """A PNG file."""
    figure = Figure(figsize=(11, 4.6), dpi=110, layout="constrained")
    figure.suptitle(f"{result.channel.label}: {result.model.load}", parse_math=False)
    if result.collapse is None:
        figure.text(0.5, 0.5, "The analysis failed, so there is nothing to show.", ha="center")
    else:
        _curve(figure.add_subplot(1, 2, 1), result, result.collapse)
        _shape(figure.add_subplot(1, 2, 2, projection="3d"), result, result.collapse)
    buffer = io.BytesIO()
    figure.savefig(buffer, format="png", metadata={"Software": None})
    return buffer.getvalue()


def _curve(axes: Axes, result: ShellResult, collapse: Collapse) -> None:
    label, unit = ("Load, kN", 1e3) if result.model.load == "compression" else ("Moment, kNm", 1e6)
    axes.plot(collapse.deformations, collapse.loads / unit, ".-", color="#1f4e79", label="shell analysis")
    if code := result.code_resistance():
        axes.axhline(code / unit, color="#b5482a", linestyle="--", label="EN 1993-1-3")
    if collapse.energy:
        axes.axhline(KEPT * collapse.loads.max() / unit, color="grey", linestyle=":", label="80% of the peak")
    axes.set(xlabel=_DEFORMATIONS[result.model.load], ylabel=label, xlim=(0, None), ylim=(0, None))
    axes.grid(alpha=0.25)
    axes.legend(loc="lower right")


def _shape(axes: Any, result: ShellResult, collapse: Collapse) -> None:
    model = result.model
    face = model.mesh.face
    start = _filled(np.where(face[..., None] >= 0, model.mesh.nodes[face], np.nan))
    end = _filled(collapse.shape)
    moved = (end - start)[..., 1:]
    distortion = np.linalg.norm(moved - moved[:, list(model.web_edges)].mean(axis=1, keepdims=True), axis=2)
    if model.load == "cantilever":
        near = start[:, 0, 0] <= 3 * result.channel.depth
        end, distortion, title = end[near], distortion[near], "Near the fixed end, to scale"
    else:
        end = np.concatenate([end[:0:-1] * [-1, 1, 1], end])
        distortion, title = np.concatenate([distortion[:0:-1], distortion]), "Past the peak, to scale"
    colours = colormaps["YlOrRd"](0.1 + 0.75 * distortion / max(distortion.max(), 1e-9))
    x, y, z = end[..., 0], -end[..., 1], end[..., 2]  # mirrored, to look into the channel
    surface = axes.plot_surface(
        x, y, z, facecolors=colours, rstride=1, cstride=1, shade=False, linewidth=0.25
    )
    surface.set(edgecolor="#00000059", clip_on=False)
    axes.set_box_aspect([np.ptp(x), np.ptp(y), np.ptp(z)], zoom=1.3)
    axes.view_init(elev=24, azim=-62)
    axes.set_axis_off()
    axes.set_title(f"{title}: the section distorts by up to {distortion.max():.0f} mm", fontsize=10)


def _filled(points: Floats) -> Floats:
    """With the middle of each element, where an eight-noded face has no node."""
    points = points.copy()
    corners = points[:-2:2, :-2:2] + points[2::2, :-2:2] + points[:-2:2, 2::2] + points[2::2, 2::2]
    sides = points[1::2, :-2:2] + points[1::2, 2::2] + points[:-2:2, 1::2] + points[2::2, 1::2]
    points[1::2, 1::2] = sides / 2 - corners / 4
    return points
