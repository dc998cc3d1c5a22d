"""The outcome of a shell analysis, and its form in files."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from coldframe.sections.calculation import properties
from coldframe.sections.limits import limit_breaches
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shell import response
from coldframe.sections.shell.mesh import Floats
from coldframe.sections.shell.model import Model
from coldframe.sections.shell.settings import ShellSettings
from coldframe.sections.steel import Steel

DRIFTS = (0.02, 0.04)  # AISC 341: intermediate and special moment frames


@dataclass(frozen=True)
class Buckling:
    kind: str  # local or distortional
    load: float  # elastic critical moment or force
    amplitude: float  # of the imperfection


@dataclass(frozen=True)
class Energy:
    work: float
    stored: float
    plastic: float


@dataclass(frozen=True)
class Collapse:
    route: str  # static or dynamic
    deformations: Floats  # drift, rotation of one end against the other, or shortening
    loads: Floats  # moment or force
    shape: Floats  # one face of the sheet at the end, laid out as Mesh.face, NaN where that has no node
    energy: Energy | None  # of a cantilever


@dataclass(frozen=True)
class ShellResult:
    channel: Channel
    steel: Steel
    settings: ShellSettings
    model: Model
    decks: Mapping[str, str]
    buckling: Buckling | None = None
    collapse: Collapse | None = None
    setbacks: tuple[str, ...] = ()

    def code_resistance(self) -> float | None:
        """EN 1993-1-3's Weff fy or Aeff fy, with no partial factor; None outside that standard's limits."""
        if limit_breaches(self.channel, self.steel):
            return None
        section = properties(self.channel, self.steel)
        return self.steel.yield_strength * (
            section.Aeff if self.model.load == "compression" else section.Weff
        )

    def to_dict(self) -> dict[str, Any]:
        """Every figure of a failed analysis is None."""
        model, steel, buckling, collapse = self.model, self.steel, self.buckling, self.collapse
        axial = model.load == "compression"
        load, unit = ("load_kN", 1e3) if axial else ("moment_kNm", 1e6)
        code = self.code_resistance()
        figures: dict[str, Any] = {
            "format": 1,
            "complete": collapse is not None,
            "route": collapse and collapse.route,
            "setbacks": list(self.setbacks),
            "section": self.channel.to_dict(),
            "load": model.load,
            "peak_moment_kNm": None,
            f"peak_{load}": collapse and float(collapse.loads.max()) / unit,
            f"en1993_{load}": code and code / unit,
            f"buckling_{load}": buckling and buckling.load / unit,
            "buckling_mode": buckling and buckling.kind,
            **self._cantilever_figures(),
            "model": {
                "length_mm": model.length,
                "drift_rad": self.settings.drift if model.load == "cantilever" else None,
                "restraint": model.restraint,
                "mesh_mm": model.mesh_size,
                "layers": self.settings.layers,
                "elements": len(model.mesh.bricks),
                "core_thickness_mm": model.thickness,
                "corner_radius_mm": steel.inner_radius(self.channel.thickness),
                "imperfection_mm": buckling and buckling.amplitude,
                "yield_MPa": steel.yield_strength,
                "ultimate_MPa": steel.ultimate_strength,
                "elastic_modulus_MPa": steel.elastic_modulus,
            },
            "curve": [],
        }
        if collapse:
            figures["curve"] = [
                {"shortening_mm" if axial else "rotation_rad": float(x) + 0.0, load: float(y) / unit + 0.0}
                for x, y in zip(collapse.deformations, collapse.loads, strict=True)
            ]
        return figures

    def _cantilever_figures(self) -> dict[str, Any]:
        keys = [
            "energy_J",
            "stored_energy_J",
            "work_J",
            "ductility",
            "ductility_is_lower_bound",
            "keeps_80_percent",
        ]
        if not (self.collapse and self.collapse.energy):
            return dict.fromkeys(keys)
        energy, curve = self.collapse.energy, (self.collapse.deformations, self.collapse.loads)
        kept = {f"{drift}_rad": response.keeps_strength(*curve, drift) for drift in DRIFTS}
        joules = [energy.plastic / 1e3, energy.stored / 1e3, energy.work / 1e3]
        return dict(zip(keys, [*joules, *response.ductility(*curve), kept], strict=True))
