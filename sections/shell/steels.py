"""The steel of a shell analysis: the paper's, unless another is asked for."""

from dataclasses import replace

from coldframe.sections.errors import SectionError
from coldframe.sections.steel import Steel, steel_for

# Ye et al. (2018) quote 593 MPa beside their curve of true stress. Ye et al. (2019), Table 4, give the same
# coupon (200 GPa, 427 MPa) a tensile strength of 521 MPa, which is what `Steel` holds.
PAPER_STEEL = Steel(427.0, 521.0, elastic_modulus=200_000.0, name="Ye et al. (2018)")


def shell_steel(
    *,
    basis: str | None = None,
    grade: str | None = None,
    yield_strength: float | None = None,
    ultimate_strength: float | None = None,
    elastic_modulus: float | None = None,
    coating: float | None = None,
    corner_radius: float | None = None,
    tolerance: float | None = None,
) -> Steel:
    """A basis, grade or yield strength gives `steel_for`'s steel; with no basis, sharp and uncoated."""
    papers = basis is None and grade is None and yield_strength is None
    if papers:
        yield_strength = PAPER_STEEL.yield_strength
        ultimate_strength = PAPER_STEEL.ultimate_strength if ultimate_strength is None else ultimate_strength
    steel = steel_for(
        "phan2020" if basis is None else basis,
        grade=grade,
        yield_strength=yield_strength,
        ultimate_strength=ultimate_strength,
        coating=coating,
        tolerance=tolerance,
        corner_radius=corner_radius,
    )
    if papers:
        steel = replace(steel, elastic_modulus=PAPER_STEEL.elastic_modulus, name=PAPER_STEEL.name)
    if elastic_modulus is None:
        return steel
    if not 150_000 <= elastic_modulus <= 250_000:
        raise SectionError(f"the modulus must lie between 150000 and 250000 MPa, not {elastic_modulus:g}")
    return replace(steel, elastic_modulus=elastic_modulus)
