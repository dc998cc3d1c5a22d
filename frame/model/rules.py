"""What an assessment is given, as plain numbers that a compiled kernel can take."""

from typing import NamedTuple

GRAVITY = 9.81
CHANNELS = 2  # in every member, back to back
SHORTEST_ELEMENT = 100.0


class DesignParameters(NamedTuple):
    """All that holds for every candidate of a case. The defaults are those that the paper's basis leaves."""

    span: float
    height: float
    restraint_spacing: float
    E: float
    G: float
    f_y: float
    f_u: float
    sway_over: float
    apex_over: float
    check_deflections: bool
    permanent: float
    services: float
    gamma_M0: float = 1.0
    gamma_M1: float = 1.0
    gamma_M2: float = 1.25
    least_critical_factor: float = 1.0
    connector_spacing: float = 0.0  # 0 makes a pair act wholly as one
    length: float = 0.0
    clear_height: float = 0.0
    rafter_over: float = 0.0
    between_frames_over: float = 0.0
    sway_imperfection: float = 0.0
    bolt_diameter: float = 0.0
    hole_diameter: float = 0.0
    bolt_stress_area: float = 0.0
    bolt_strength: float = 0.0
    bolt_shear_factor: float = 0.0
    slip: float = 0.0  # of each bolt group
    plate_f_y: float = 0.0  # of brackets, base plates, stays and cleats
    plate_f_u: float = 0.0
    fitted_connectors: bool = False  # so that they cannot slip
    base_stiffness: float = 0.0
    frame_rate: float = 1.0  # per kg; with these defaults the cost is the mass
    secondary_rate: float = 1.0
    fittings_rate: float = 1.0
    rate_per_bolt: float = 0.0
    rate_per_frame: float = 0.0


class Effort(NamedTuple):
    """How much of the work an assessment does. The defaults do all of it."""

    resize: bool = True  # choose the bolts, brackets and stays' places, rather than take the frame's own
    size_fittings: bool = True  # likewise the base plates, stays and cleats
    screen: bool = False  # analyse only the combinations that superposition shows to be extreme
    abort_above: float = float("inf")  # stop at a utilisation above this
    margin: float = 1.0  # on every load
    fineness: float = 12.0  # the fewest stations to a member
    opensees: bool = True  # rather than the direct-stiffness solver
