"""The keys of `[unit]` about motor and drive that all four families read alike."""

from typing import Any, Self

from pydantic import model_validator

from ballscrew.plugins.products.rexroth.motor_names import NamedMotor, NumberedName, read_motor
from ballscrew.sdk import Datasheet, InputError, Options
from ballscrew.sdk import fields as f
from ballscrew.sdk.fields import field_error


class LinkDatasheet(Datasheet):
    attachment_inertia: f.InertiaOrZero | None = None
    """The inertia of the coupling or belt drive, at the motor shaft. With OF01, give that of your own part."""
    attachment_friction: f.TorqueOrZero | None = None
    """The friction torque of the belt drive, at the motor shaft."""
    attachment_torque: f.Torque | None = None
    """The permissible torque of the coupling or belt drive, at the motor shaft."""
    attachment_rigidity: f.TorsionalStiffness | None = None
    """The rigidity of the coupling or belt drive against twist, at the screw."""
    attachment_pull: f.Force | None = None
    """The pull of the side drive's belt on the motor's shaft, as Rexroth states it."""


class MotorOptions(Options):
    ratio: f.Number | None = None
    """The ratio of the belt: one that the side drive has, or with OF01 that of your own belt."""
    drive_efficiency: f.Share | None = None
    """The efficiency of your own gear or belt, with OF01."""
    brake: f.Flag | None = None
    """Whether a catalog motor comes with its holding brake."""

    @model_validator(mode="after")
    def _spells_motors_as_the_tables(self) -> Self:
        update: dict[str, Any] = {}
        if kit := self._named("kit"):
            update["kit"] = kit.name
        if motor := self._named("motor"):
            update["motor"] = motor.name
            if motor.numbered_in:
                update["motor"] = NumberedName(motor.name)
                update["motor"].numbered_in = motor.numbered_in
            if motor.brake is not None:
                if self.brake not in (None, motor.brake):
                    has = "with" if motor.brake else "without"
                    raise field_error(
                        "brake", f"contradicts `unit.motor`, which is {has} a brake. Remove one."
                    )
                update["brake"] = motor.brake
        return self.model_copy(update=update) if update else self

    def _named(self, key: str) -> NamedMotor | None:
        typed = getattr(self, key, None)
        try:
            return read_motor(typed) if isinstance(typed, str) else None
        except ValueError as error:
            raise field_error(key, str(error)) from None

    @model_validator(mode="after")
    def _has_no_kit_beside_a_transmission(self) -> Self:
        for key in ("drive", "kit"):
            if self.transmission and getattr(self, key, None) not in (None, "OF01"):
                raise field_error(
                    key, "contradicts `[unit.transmission]`, which takes the kit's place. Remove one."
                )
        return self

    def _drive_aliases(self) -> dict[str, str]:
        figures = {"inertia": "inertia", "friction": "friction", "max_torque": "torque", "belt_pull": "pull"}
        figures |= {"torsional_rigidity": "rigidity"}
        aliases = {key: f"datasheet.attachment_{name}" for key, name in figures.items()}
        return aliases | {"ratio": "ratio", "efficiency": "drive_efficiency"}

    @property
    def wants_belt(self) -> bool:
        return self.ratio not in (None, 1)

    def drive_name(self, drive: Any, kit: str | None) -> Any:
        """The job's `drive`, or the one that its other keys imply. The FAR has its own names."""
        implied = "RV01" if self.wants_belt else "MF01" if self.motor or kit else "OF01"
        drive = drive or ("OF01" if self.transmission else implied)
        if self.wants_belt and drive == "MF01":
            raise InputError("MF01 has no belt. Choose a side drive, or leave the ratio out.", "unit.ratio")
        if drive == "OF01" and (kit or isinstance(self.motor, str)) and not self.transmission:
            raise InputError(
                "OF01 has no motor attachment. Choose MF01, or a side drive such as RV01.", "unit.drive"
            )
        return drive

    @property
    def leaves_shaft_open(self) -> bool:
        """Whether the search may offer the bare shaft without dropping something that the job names."""
        return not (isinstance(self.motor, str) or self.brake or getattr(self, "kit", None))
