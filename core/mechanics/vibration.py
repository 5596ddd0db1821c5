"""The lowest natural frequency of a load on its screw, while the motor holds its angle."""

import math
from typing import NamedTuple

from ballscrew.mechanics.shaft import STEEL_MODULUS

STEEL_SHEAR_MODULUS = STEEL_MODULUS / 2.6  # N/mm², with a Poisson's ratio of 0.3


def torsional_rigidity(core_diameter: float, length: float) -> float:
    """G · π · d2⁴ / (32 · l), in N·m/rad.

    >>> round(torsional_rigidity(20, 1000))
    1269
    """
    return STEEL_SHEAR_MODULUS * math.pi / 32 * core_diameter**4 / length / 1000


def along_the_axis(rigidity: float, lead: float) -> float:
    """The axial rigidity in N/µm that a rigidity against twist in N·m/rad gives: R_t · (2π / P)².

    >>> round(along_the_axis(1269, 40), 1)
    31.3
    """
    return rigidity * (2 * math.pi / lead) ** 2


class Springs(NamedTuple):
    """The springs between the motor and the load, each in N/µm along the axis."""

    nut: float
    screw: float  # over its whole length
    bearing: float  # one of them
    twist: float  # of the screw, over its whole length
    transmission: float
    both_ends: bool  # both ends take thrust
    driven_nut: bool  # the bearing is the nut's, and the ends that take thrust also take the torque

    def softest(self) -> tuple[float, float]:
        """The axial compliance of screw and end bearings, and that of the twist, in µm/N where their sum is largest."""
        stretch, twist, end = 1 / self.screw, 1 / self.twist, 0 if self.driven_nut else 1 / self.bearing
        if not self.both_ends:
            return stretch + end, twist
        if self.driven_nut:
            return stretch / 4, twist / 4
        # The two sides carry the thrust together, but the twist grows all the way from the drive end.
        whole = stretch + 2 * end
        place = min(0.5 + twist * whole / (2 * stretch**2), 1)
        near = end + place * stretch
        return near * (whole - near) / whole, place * twist


def natural_frequency(springs: Springs, load: float, turning: float, screw_mass: float) -> float:
    """The lower mode of two masses, in Hz: the load, and the turning parts halfway along the screw's twist.

    All are in kg; `turning` is J · (2π / P)². The screw's own mass counts by how far it moves with the load.

    >>> round(natural_frequency(Springs(300, 300, 300, 1e9, 1e9, False, False), 100, 0, 0))
    159
    """
    axial, twist = springs.softest()
    at_load = (
        1 / springs.nut + axial + twist + 1 / springs.transmission + springs.driven_nut / springs.bearing
    )
    at_screw = 1 / springs.transmission + (0 if springs.driven_nut else twist / 2)
    end = 0 if springs.driven_nut else min(1 / springs.bearing / (1 + springs.both_ends), axial)
    load += screw_mass * (end**2 + end * axial + axial**2) / (3 * at_load**2)
    trace = load * at_load + turning * at_screw
    determinant = load * turning * at_screw * (at_load - at_screw)
    softest = (trace + math.sqrt(max(trace**2 - 4 * determinant, 0))) / 2
    return math.sqrt(1e6 / softest) / (2 * math.pi)
