"""The types of a product's options: each reads a quantity in any usual unit."""

from ballscrew.inputs.fields import (
    Flag,
    Force,
    InertiaOrZero,
    Length,
    LengthOrZero,
    Mass,
    Number,
    Share,
    SignedForce,
    SignedLength,
    SignedTorque,
    Stiffness,
    TemperatureRise,
    Text,
    Torque,
    TorqueOrZero,
    field_error,
    number_in,
)
from ballscrew.job.motor import MotorChoice, Thread
from ballscrew.job.preload import Preload

__all__ = [
    "Flag",
    "Force",
    "InertiaOrZero",
    "Length",
    "LengthOrZero",
    "Mass",
    "MotorChoice",
    "Number",
    "Preload",
    "Share",
    "SignedForce",
    "SignedLength",
    "SignedTorque",
    "Stiffness",
    "TemperatureRise",
    "Text",
    "Thread",
    "Torque",
    "TorqueOrZero",
    "field_error",
    "number_in",
]
