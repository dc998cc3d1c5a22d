"""Stiffness for deflections: EN 1993-1-3 7.1."""

from coldframe.sections.formulas.formula import formula


@formula("I_fic", "EN 1993-1-3 Eq. 7.1", "mm4")
def fictitious_inertia(I_gr: float, I_eff: float, sigma_gr: float, sigma: float) -> float:
    """Second moment of area at the gross stress sigma_gr, from I_eff found at the stress sigma."""
    return I_gr - min(1.0, abs(sigma_gr) / sigma) * (I_gr - I_eff)
