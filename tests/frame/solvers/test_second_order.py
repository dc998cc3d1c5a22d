"""The element code of both solvers against the two benchmark columns of the AISC 360 commentary (kip, in)."""

import math

import numpy as np
import pytest
from pytest import approx

from coldframe.frame.model.loading import LineLoad
from coldframe.frame.model.rules import Effort
from coldframe.frame.solvers import opensees
from coldframe.frame.solvers.beam_column import bending_stiffness, load_shape, shape

L, EI, EA = 336.0, 29_000 * 484.0, 29_000 * 14.1
PIECES = int(Effort().fineness)  # as few as a member of the frame has
PINNED = [(0, 235.2, 0.197), (150, 268.9, 0.225), (300, 313.5, 0.261), (450, 375.4, 0.312)]
CANTILEVER = [(0, 336, 0.901), (100, 469.1, 1.331), (150, 598.7, 1.751), (200, 849.0, 2.565)]


def column(*base):
    structure = opensees.Structure()
    bottom, top = structure.node(0, 0), structure.node(0, L)
    structure.support(bottom, *base)
    structure.node_load(0, top, 0, -1)
    return structure, structure.member(bottom, top, EA, EI, PIECES), top


def solved(structure, chain, P):
    states = opensees.solutions(structure, np.array([[P, 1.0]]), second_order=True)
    return [s and (s.end_forces(chain.elements), s.displacements(chain.nodes)) for s in states][0]  # noqa: RUF015


@pytest.mark.parametrize(("P", "moment", "deflection"), PINNED)
def test_opensees_pinned_column(P, moment, deflection):
    structure, chain, top = column(1, 1, 0)
    structure.support(top, 1, 0, 0)
    structure.line_load(1, chain.elements, -0.2 / 12, 0)
    forces, moved = solved(structure, chain, P)
    assert abs(forces[PIECES // 2][2]) == approx(moment, rel=0.005)
    assert moved[PIECES // 2][0] == approx(deflection, rel=0.005)


@pytest.mark.parametrize(("P", "moment", "deflection"), CANTILEVER)
def test_opensees_cantilever(P, moment, deflection):
    structure, chain, top = column(1, 1, 1)
    structure.node_load(1, top, 1, 0)
    forces, moved = solved(structure, chain, P)
    assert forces[0][2] == approx(moment, rel=0.005)
    assert moved[-1][0] == approx(deflection, rel=0.005)


def test_a_cantilever_buckles_at_eulers_load_and_has_no_equilibrium_beyond():
    structure, _, top = column(1, 1, 1)
    structure.node_load(1, top, 1, 0)
    euler = math.pi**2 * EI / (2 * L) ** 2
    pushed, pulled = opensees.critical_factors(structure, np.outer([-1.0, 1.0], np.ones(PIECES)))
    assert (pushed, pulled) == (approx(euler, rel=0.002), math.inf)
    states = opensees.solutions(structure, np.array([[1.1 * euler, 1], [100, 1]]), second_order=True)
    assert [s and s.displacements([top])[0][0] for s in states] == [None, approx(1.331, rel=0.005)]


@pytest.mark.parametrize(("P", "moment", "deflection"), PINNED)
def test_one_exact_element_as_the_pinned_column(P, moment, deflection):
    kappa, load = -P / EI, LineLoad(0, 0.2 / 12, 0.2 / 12, 0)
    end, middle = shape(kappa, L), shape(kappa, L / 2)
    at_end, at_middle = load_shape(kappa, L, end, load), load_shape(kappa, L / 2, middle, load)
    shear = -at_end.f2 / end.f1  # no moment at either end, and no deflection
    slope = -(shear * end.f3 + at_end.f4) / EI / L
    assert -(shear * middle.f1 + at_middle.f2) == approx(moment, rel=0.001)
    assert slope * L / 2 + (shear * middle.f3 + at_middle.f4) / EI == approx(deflection, rel=0.003)


@pytest.mark.parametrize(("P", "moment", "deflection"), CANTILEVER)
def test_one_exact_element_as_the_cantilever(P, moment, deflection):
    shear, coupling, near, _ = bending_stiffness(EI, L, shape(-P / EI, L))
    tip = 1 / (shear - coupling**2 / near)
    assert (L + P * tip, tip) == (approx(moment, rel=0.001), approx(deflection, rel=0.001))
