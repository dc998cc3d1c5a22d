"""Fixed frames on the eurocode basis, chosen so that different checks and combinations govern."""

SURFACES = ("windward_wall", "windward_roof", "leeward_roof", "leeward_wall")
ACROSS, PRESSING, ALONG = (0.8, -0.6, -0.4, -0.5), (0.8, 0.4, -0.4, -0.5), (-0.8, -0.9, -0.9, -0.8)


def frame_case(size, knee, sections, snow, wind, coefficients, services=0.0, grade="S390GD", **joints):
    span, height, pitch, spacing = size
    cases = [
        {"name": f"case {i}"} | dict(zip(SURFACES, row, strict=True)) for i, row in enumerate(coefficients)
    ]
    return {
        "format": 1,
        "name": "A frame to check",
        "frame": {
            "span_m": span,
            "eaves_height_m": height,
            "length_m": 6 * spacing,
            "pitch_deg": pitch,
            "spacing_m": spacing,
            "clear_height_m": 1.5,
            "knee": dict(zip(("depth_m", "angle_deg"), knee, strict=True)),
        },
        "steel": {"grade": grade},
        "sections": dict(zip(("column", "rafter", "knee"), sections, strict=True)),
        "loads": {
            "permanent_kN_m2": 0.15,
            "services_kN_m2": services,
            "ground_snow_kN_m2": snow,
            "wind": {"peak_pressure_kN_m2": wind, "external": {"pitch_deg": [5, 30], "cases": cases}},
        },
        "joints": joints,
    }


FRAMES = {
    "steep": frame_case(
        (9, 3.5, 28, 4), (1.0, 35), ("C24025", "C24020", "C14015"), 1.2, 0.7, [PRESSING], grade="S350GD"
    ),
    "shallow": frame_case(
        (18, 5, 6, 4),
        (1.6, 55),
        ("C30030", "C30030", "C20020"),
        0.9,
        0.5,
        [ACROSS],
        services=0.15,
        bolt="M10",
        bolt_class="4.6",
    ),
    "uplift": frame_case(
        (10, 4, 12, 4),
        (1.2, 45),
        ("C30025", "C24025", "C14015"),
        0.2,
        1.5,
        [ALONG],
        services=0.05,
        bolt="M16",
    ),
    "stiff bases": frame_case(
        (12, 5, 10, 4.5),
        (1.2, 50),
        ("C30025", "C24025", "C14015"),
        0.6,
        0.8,
        [ACROSS],
        base_stiffness_kNm_rad=3000,
    ),
    "slender webs": frame_case(
        (8, 3, 10, 3), (0.6, 50), ("300x70x20x1.5", "250x65x20x1.2", "C14014"), 0.8, 0.5, [ACROSS], bolt="M10"
    ),
    "long brace": frame_case(
        (12, 4, 8.8, 3), (1.4, 62.2), ("C24025", "C20014", "C14014"), 0.6, 0.55, [ACROSS]
    ),
    "fitted": frame_case(
        (10, 4, 10, 3.5), (1.2, 50), ("C24025", "C20020", "C14014"), 0.6, 0.6, [ACROSS], connectors="fitted"
    ),
}
