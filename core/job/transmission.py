"""The `[unit.transmission]` table: the user's own coupling, belt or gearbox."""

from typing import Annotated, Literal

from pydantic import BeforeValidator

from ballscrew.inputs import fields as f
from ballscrew.inputs.fields import Table
from ballscrew.inputs.quantities import ANGLE


class TransmissionTable(Table):
    """Your own coupling, belt or gearbox between the motor and the screw."""

    type: Literal["coupling", "belt", "gearbox"] | None = None
    """The kind of part that joins the motor to the screw."""
    name: f.Text | None = None
    """The part's name for the parts list, or a row of the company's table of transmissions."""
    ratio: f.Number | None = None
    """The turns of the motor for one turn of the screw or of the driven nut."""
    inertia: f.InertiaOrZero | None = None
    """The inertia of the whole transmission, at the motor shaft."""
    efficiency: f.Share | None = None
    """The share of the power that the transmission passes on."""
    friction: f.TorqueOrZero | None = None
    """The torque that turns the transmission without a load, at the motor shaft."""
    max_torque: f.Torque | None = None
    """The highest torque that the transmission permits, at the screw."""
    rated_torque: f.Torque | None = None
    """The continuous torque that the transmission permits, at the screw."""
    max_speed: f.RotarySpeed | None = None
    """The highest speed that the transmission permits, at the motor shaft."""
    torsional_rigidity: f.TorsionalStiffness | None = None
    """The transmission's rigidity against twist, at the screw."""
    backlash: Annotated[float, f.reads(ANGLE, "zero or more"), f.shown_in("deg")] | None = None
    """The play of a gearbox at the screw, such as '10 arcmin'. It counts in the backlash and the repeatability."""
    pulley_diameter: f.Length | None = None
    """The pitch diameter of the pulley on the motor. It gives the belt's pull."""
    belt_pull: f.Force | None = None
    """The force of the tensioned belt on each shaft, if the belt's maker has calculated it."""
    source: f.Text | None = None
    """The document that these figures are from. With it, the company's table is not consulted."""


TransmissionChoice = Annotated[
    TransmissionTable, BeforeValidator(lambda value: {"name": value} if isinstance(value, str) else value)
]
