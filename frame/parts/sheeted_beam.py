"""The checks of one purlin or rail, by EN 1993-1-3 10.1.

Every utilisation here is linear in the load, which lets purlins.py size a whole catalogue at once.
"""

from typing import NamedTuple

from coldframe.frame.parts.purlin_settings import SecondarySettings
from coldframe.loads.national import NationalParameters
from coldframe.sections.en1993 import purlins as rule
from coldframe.sections.en1993.buckling import CURVE_B, PLATEAU_LT
from coldframe.sections.en1993.stiffness import fictitious_inertia
from coldframe.sections.mechanics.properties import Properties
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.geometry import fold_radius
from coldframe.sections.steel import Steel

# CD,C in Nmm/mm: Eq. 10.16 for a light sheet, of 5 cm⁴/m, that spans 2.1 m between two purlins only.
SHEET_STIFFNESS = 10_000.0


class SheetedBeam(NamedTuple):
    """One member. Each check takes a line load q and a point load P, and gives the utilisation."""

    channel: Channel
    section: Properties
    steel: Steel
    national: NationalParameters
    settings: SecondarySettings
    span: float
    deflection_limit: float

    @property
    def gamma_M(self) -> float:
        """10.1.4.1(2) chooses between the two by the section's class; the greater is safe."""
        return max(self.national.gamma_M0, self.national.gamma_M1)

    def bending(self, q: float, P: float) -> float:
        M = rule.span_moment(q, P, self.span)
        return rule.sheeted_flange_utilisation(M, self.section.Weff, self.steel.yield_strength, self.gamma_M)

    def shear(self, q: float, P: float) -> float:
        """Shear and moment peak so far apart that Eq. 6.27 is met whenever each passes by itself."""
        V = rule.end_shear(q, P, self.span)
        return rule.web_shear_utilisation(V, self.section.shear_resistance, self.national.gamma_M0)

    def free_flange(self, q: float, P: float) -> float:
        """Under suction, which has no point load."""
        channel, section, steel, L = self.channel, self.section, self.steel, self.span
        E, f_yb, t = steel.elastic_modulus, steel.yield_strength, section.core_thickness
        h, b = channel.depth - channel.thickness, channel.width - channel.thickness
        c = channel.lip - channel.thickness / 2
        r_m = fold_radius(channel.as_row(), steel.material)
        A_fz = rule.free_flange_area(h, b, c, t, r_m)
        y_fz = rule.free_flange_centroid(b, c, t, r_m, A_fz)
        I_fz = rule.free_flange_inertia(h, b, c, t, r_m, A_fz, y_fz)
        W_fz = rule.free_flange_modulus(I_fz, b, y_fz)

        C_D = rule.rotational_stiffness(self.settings.fasteners_per_m, channel.width, SHEET_STIFFNESS)
        K = rule.lateral_spring(E, steel.poisson, channel.depth, channel.width, t, C_D)
        R = rule.spring_coefficient(K, L, E, I_fz)
        k_h = rule.lateral_load_factor(section.shear_centre - section.centroid + channel.width / 2, h)
        M_fz = rule.lateral_moment(rule.spring_relief(R), k_h, q, L)
        lambda_fz = rule.free_flange_slenderness(rule.free_flange_length(R, L), I_fz, A_fz, E, f_yb)
        chi_LT = rule.free_flange_reduction(lambda_fz, CURVE_B, PLATEAU_LT)
        M_y = rule.span_moment(q, P, L)
        return rule.free_flange_utilisation(M_y, section.Weff, chi_LT, M_fz, W_fz, f_yb, self.gamma_M)

    def deflection(self, q: float, P: float) -> float:
        E, section = self.steel.elastic_modulus, self.section
        sigma_gr = rule.stress_at_limit(E, section.depth, self.span, self.deflection_limit)
        I_fic = fictitious_inertia(section.Iy, section.Ieff, sigma_gr, self.steel.yield_strength)
        return rule.deflection_utilisation(
            rule.span_deflection(q, P, self.span, E, I_fic), self.deflection_limit
        )
