"""What an assessment is given, as plain numbers that a compiled kernel can take."""

from typing import NamedTuple

from coldframe.frame.model import Floats, Integers


class Rules(NamedTuple):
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
    imposed: float
    gamma_M0: float = 1.0
    gamma_M1: float = 1.0
    gamma_M2: float = 1.25
    least_critical_factor: float = 1.0
    connector_spacing: float = 0.0  # 0 makes a pair act wholly as one
    length: float = 0.0
    clear_height: float = 0.0
    rafter_over: float = 0.0
    sway_imperfection: float = 0.0
    bolt_diameter: float = 0.0
    hole_diameter: float = 0.0
    bolt_stress_area: float = 0.0
    bolt_strength: float = 0.0
    bolt_shear_factor: float = 0.0
    slip: float = 0.0  # of each bolt group
    base_stiffness: float = 0.0
    frame_rate: float = 1.0  # per kg; with these defaults the cost is the mass
    secondary_rate: float = 1.0
    fittings_rate: float = 1.0
    rate_per_bolt: float = 0.0
    rate_per_frame: float = 0.0


class Layout(NamedTuple):
    """One candidate's dimensions. Of the knee's three, the one that follows from the others is 0."""

    pitch_deg: float
    spacing: float
    bays: float
    knee_depth: float
    knee_angle_deg: float
    knee_length: float


class Effort(NamedTuple):
    """How much of the work an assessment does. The defaults do all of it."""

    resize: bool = True  # choose the bolts and stays, rather than take those in the workspace
    screen: bool = False  # analyse only the combinations that superposition shows to be extreme
    hopeless: float = float("inf")  # stop at a utilisation above this
    margin: float = 1.0  # on every load
    fineness: float = 12.0  # the fewest stations to a member
    opensees: bool = True  # in a compiled kernel; plain Python uses OpenSeesPy wherever it loads


# Columns of Loading.combinations.
ULTIMATE, PERMANENT, SERVICES, IMPOSED, SNOW, SNOW_CASE, WIND_FACTOR, WIND_CASE, IMPOSED_CASE = range(9)
STRIP = 6  # the column of Loading.wind that holds the strip's width over the spacing
PURLIN, RAIL = 0, 1
SECONDARY = ("purlin", "rail")
# Purlins and rails are sized for these shares of the restraint spacing; a spacing is rounded up to one.
WIDTH_SHARES = (0.4, 0.5, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1.0)


class Loading(NamedTuple):
    """The actions, with an entry for each pitch and number of bays met so far."""

    combinations: Floats  # [combination, ULTIMATE to IMPOSED_CASE]
    wind_cases: Integers  # [entry]: the combinations with later cases do not apply to it
    wind: Floats  # [entry, case, six surfaces and STRIP]
    edge: Floats  # [entry]
    snow: Floats  # [entry, arrangement, side]
    secondary_mass: Floats  # [entry, PURLIN or RAIL, width], kg/mm
    secondary_utilisation: Floats
