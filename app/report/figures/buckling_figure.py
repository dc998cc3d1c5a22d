"""One figure of a channel's effective parts, signature curves and buckling modes."""

import io
from typing import Any

from coldframe.report.figures.section_drawing import EFFECTIVE, LOST, THINNED
from coldframe.sections.calculation import effective_parts
from coldframe.sections.finite_strip import Comparison, SecondOpinion
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import Steel

MODE_COLOURS = {"local": "#1b8a6b", "distortional": "#b5372f"}


def buckling_png(channel: Channel, steel: Steel, opinion: SecondOpinion) -> bytes:
    """A row for bending and one for compression."""
    from coldframe.sections.plotting import Figure

    figure = Figure(figsize=(12, 7.5), layout="constrained")
    figure.suptitle(f"{channel.label}, one channel", parse_math=False)
    rows = figure.subplots(2, 4, width_ratios=(1, 2.8, 1, 1))
    for (parts, curve, *modes), comparison in zip(rows, (opinion.bending, opinion.compression), strict=True):
        _draw_parts(parts, channel, steel, comparison)
        _draw_curve(curve, comparison, steel.yield_strength)
        nodes, size = comparison.signature.nodes, 0.08 * max(channel.depth, channel.width)
        for axes, (name, (mode, _)) in zip(modes, comparison.modes.items(), strict=True):
            moved = [
                (y + size * dy, z + size * dz) for (y, z), (dy, dz) in zip(nodes, mode.shape, strict=True)
            ]
            axes.plot(*zip(*nodes, strict=True), color=LOST, linewidth=1)
            axes.plot(*zip(*moved, strict=True), color=MODE_COLOURS[name], linewidth=2)
            axes.set_title(f"{name}\n{mode.stress:.0f} MPa, {mode.half_wavelength:.0f} mm", fontsize=10)
        for axes in (parts, *modes):
            axes.set_aspect("equal")
            axes.set_axis_off()
            axes.set_ylim(-channel.depth / 2 - 1.2 * size, channel.depth / 2 + 1.2 * size)
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=110)
    return picture.getvalue()


def _draw_parts(axes: Any, channel: Channel, steel: Steel, comparison: Comparison) -> None:
    axes.plot(*zip(*channel.midline(), strict=True), color=LOST, linewidth=1)
    for part in effective_parts(channel, steel, comparison.load):
        thinned = part.thickness < steel.design_thickness(channel.thickness) * (1 - 1e-6)
        axes.plot(
            (part.y1, part.y2), (part.z1, part.z2), color=THINNED if thinned else EFFECTIVE, linewidth=3
        )
    axes.set_title(f"effective in {comparison.load}\n(orange: thinned)", fontsize=10)


def _draw_curve(axes: Any, comparison: Comparison, yield_strength: float) -> None:
    found, highest = comparison.signature, yield_strength
    axes.semilogx(found.half_wavelengths, found.stresses, color=EFFECTIVE, label="finite strips")
    axes.axhline(yield_strength, color=LOST, linewidth=1, label="yield")
    for name, (mode, assumed) in comparison.modes.items():
        colour, length = MODE_COLOURS[name], mode.half_wavelength
        axes.plot(length, mode.stress, "o", color=colour)
        axes.hlines(assumed, length / 1.6, length * 1.6, colour, "dashed", label=f"{name}, by EN 1993-1-3")
        highest = max(highest, mode.stress, assumed)
    axes.set(xlabel="half-wavelength, mm", ylabel="critical stress, MPa", ylim=(0, 1.6 * highest))
    axes.set_title(f"signature curve in {comparison.load}", fontsize=10)
    axes.legend(fontsize=8, loc="upper center", ncols=2)
