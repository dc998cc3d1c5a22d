"""Combinations of actions: Table 1 of Phan et al. (2020), and EN 1990 6.4.3.2 and 6.5.3."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from coldframe.loads.national import NationalParameters
from coldframe.loads.site import Actions

SLOPES = ("left slope", "right slope")
SNOW_NAMES = ("undrifted", "drifted left", "drifted right")  # named for the slope with more snow
UNDRIFTED = (0,)
DRIFTED = (1, 2)
IMPOSED_NAMES = ("both slopes", "left slope", "right slope")
IMPOSED_SHARES = ((1.0, 1.0), (1.0, 0.0), (0.0, 1.0))  # on each slope
BOTH_SLOPES = (0,)
ONE_SLOPE = (1, 2)
NO_WIND = -1


class Combination(NamedTuple):
    """The factor on each action, and which of its arrangements acts."""

    limit_state: str
    permanent: float
    services: float
    imposed: float = 0.0
    snow: float = 0.0
    snow_case: int = 0
    wind: float = 0.0
    wind_case: int = NO_WIND
    imposed_case: int = 0

    def name(self, wind_names: Sequence[str]) -> str:
        """Such as `ULS 1.35 G + 1.5 S (drifted left) + 0.9 W (...)`. Ginf is G without the services."""
        terms = [(self.permanent, "G" if self.services else "Ginf")]
        if self.imposed:
            where = f" ({IMPOSED_NAMES[self.imposed_case]})" if self.imposed_case else ""
            terms.append((self.imposed, f"Q{where}"))
        if self.snow:
            terms.append((self.snow, f"S ({SNOW_NAMES[self.snow_case]})" if self.snow_case else "S"))
        if self.wind:
            terms.append((self.wind, f"W ({wind_names[self.wind_case]})"))
        written = (symbol if factor == 1 else f"{factor:.3g} {symbol}" for factor, symbol in terms)
        return f"{self.limit_state.upper()} {' + '.join(written)}"


def load_cases(
    combinations: Sequence[Combination], wind_names: Sequence[str], added_weight: bool
) -> dict[str, Combination]:
    """Each action of these combinations alone and unfactored, by name."""
    nothing = Combination("sls", 0.0, 0.0)
    cases = {"G: permanent, with the members": nothing._replace(permanent=1.0)}
    if added_weight:
        cases["G added: services, purlins, rails, walls and fittings"] = nothing._replace(services=1.0)
    for case in sorted({0, *(combination.imposed_case for combination in combinations)}):
        name = f"Q: imposed, {IMPOSED_NAMES[case]}" if case else "Q: imposed"
        cases[name] = nothing._replace(imposed=1.0, imposed_case=case)
    for case in sorted({combination.snow_case for combination in combinations}):
        cases[f"S: {SNOW_NAMES[case]}"] = nothing._replace(snow=1.0, snow_case=case)
    for case, name in enumerate(wind_names):
        cases[f"W{case + 1}: {name}"] = nothing._replace(wind=1.0, wind_case=case)
    return cases


def paper_combinations(wind_cases: int) -> tuple[Combination, ...]:
    """LC1 to LC6 of Table 1."""
    states = (("uls", 1.35, 1.5), ("sls", 1.0, 1.0))
    psi_0 = 0.5
    return tuple(Combination(state, G, G, imposed=Q) for state, G, Q in states) + tuple(
        Combination(state, G, G, snow=snow, wind=wind, wind_case=case)
        for case in range(wind_cases)
        for state, G, Q in states
        for snow, wind in ((Q, psi_0 * Q), (psi_0 * Q, Q))
    )


def eurocode_combinations(
    actions: Actions, national: NationalParameters, wind_cases: int
) -> tuple[Combination, ...]:
    """Those without wind, then the same block for each wind case in turn."""
    distinct = dict.fromkeys(_patterns(actions, national))
    return tuple(c for c in distinct if not c.wind) + tuple(
        c._replace(wind_case=case) for case in range(wind_cases) for c in distinct if c.wind
    )


def _patterns(actions: Actions, national: NationalParameters) -> Iterator[Combination]:
    """Every combination for one wind case, some of them more than once."""
    n = national
    snowy = bool(actions.roof_snow or actions.ground_snow)
    one_slope = ONE_SLOPE if actions.imposed else ()  # a free action, EN 1991-1-1 6.2.1

    def family(state: str, G: float, Q: float, favourable: bool, leading: bool) -> Iterator[Combination]:
        base = Combination(state, G, 0.0 if favourable else G)
        snow_0, wind_0 = n.psi0_snow * Q, n.psi0_wind * Q
        snow, wind = (Q, Q) if leading else (snow_0, wind_0)
        imposed = Q if leading else n.psi0_imposed * Q
        # Imposed load on both slopes and undrifted snow bend the frame as the permanent load does:
        # where that relieves, so do they.
        for case in one_slope if favourable else BOTH_SLOPES + one_slope:
            yield base._replace(imposed=imposed, imposed_case=case if imposed else 0)
        yield base._replace(wind=wind)
        for case in (DRIFTED if favourable else UNDRIFTED + DRIFTED) if snowy else ():
            for on_snow, on_wind in ((snow, 0.0), (snow, wind_0), (snow_0, wind)):
                yield base._replace(snow=on_snow, snow_case=case if on_snow else 0, wind=on_wind)

    if actions.equation == "6.10":
        yield from family("uls", n.gamma_G, n.gamma_Q, favourable=False, leading=True)
    else:
        yield from family("uls", n.gamma_G, n.gamma_Q, favourable=False, leading=False)
        yield from family("uls", n.xi * n.gamma_G, n.gamma_Q, favourable=False, leading=True)
    yield from family("uls", n.gamma_G_favourable, n.gamma_Q, favourable=True, leading=True)
    yield from family("sls", 1.0, 1.0, favourable=False, leading=True)
    # With no services too, since the frame counts its purlins and fittings among them.
    yield from family("sls", 1.0, 1.0, favourable=True, leading=True)
