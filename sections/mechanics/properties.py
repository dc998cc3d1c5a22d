"""The numbers that member checks need of a section."""

from typing import NamedTuple


class Properties(NamedTuple):
    """Of ONE channel, in N and mm, at the core thickness unless a field says otherwise.

    All are floats, so that a table of sections is an array that a kernel can read.
    """

    depth: float
    width: float
    thickness: float  # nominal, with the coating
    core_thickness: float  # the design thickness: less the coating, and any tolerance beyond 5%
    mass: float  # kg/mm, at the nominal thickness
    area: float
    Iy: float
    Iz: float
    It: float
    Iw: float
    centroid: float  # from the back of the web
    shear_centre: float  # its distance from the centroid, positive
    Iz_pair: float  # of two, back to back, acting as one
    Iw_pair: float
    Aeff: float  # in uniform compression
    centroid_shift: float  # of Aeff from the gross centroid, positive away from the web
    Ieff: float  # in bending about y
    Weff: float  # the lesser of the two flanges'
    Wel: float
    Wpl: float
    Weff_flanges: float  # plastic modulus of the effective flanges alone: Mf,Rk / fy
    shear_resistance: float  # Vb,Rk of a web with no stiffening at the support
    web_flat: float  # between the corners
    bolt_flat: float  # of the flat beside each corner: the whole of web_flat unless the web has folds
    W_reserve: float  # Mc,Rk / fy with the inelastic reserve of 6.1.4.1: Weff unless fully effective
    Weff_z_web: float  # effective modulus about z with the web compressed, as when centroid_shift > 0
    Weff_z_lips: float  # and with the lips compressed
    distortional_stress: float  # of the whole section in compression; zero if the rules take no account of it
