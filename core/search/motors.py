"""Turning the name of a library motor into the options that a product understands."""

from functools import lru_cache
from typing import Any, NamedTuple

from ballscrew.errors import InputError, quoted
from ballscrew.host import host
from ballscrew.host.motors import Library, Named
from ballscrew.inputs.text import fold
from ballscrew.job.motor import MotorTable
from ballscrew.job.motor_library import LibraryMotor
from ballscrew.job.options import Options
from ballscrew.mechanics.curves import up_to
from ballscrew.messages import Message
from ballscrew.sizing.product import AnyProduct


class Fitted(NamedTuple):
    options: Options  # with a library motor as a table, unless the product knows it itself
    stored: dict[str, Any]  # the keys by which a stored job names it
    figures: MotorTable | None = None  # that the job gives for one of the product's own motors


@lru_cache(64)
def own_motors(product: AnyProduct) -> dict[str, str]:
    return {fold(name): name for name in product.choices().get("motor", ())}


def fitted(product: AnyProduct, options: Options) -> Fitted:
    """The options with the motor that the job names.

    A company's or a plugin's motor is stored as a table, so that the job needs no other file.
    """
    table = options.motor if isinstance(options.motor, MotorTable) else None
    typed, field = (table.library, "unit.motor.library") if table else (options.motor, "unit.motor")
    if not isinstance(typed, str):
        return Fitted(options, {})
    # The maker delivers its own motors with its kit alone, so beside the user's transmission they are the user's.
    own = fold(typed) in own_motors(product)
    if own and not (table or options.transmission):
        return Fitted(options, {})
    library = host().motors
    named = library.find(typed) or _respelt(library, typed)
    if named is None and not own:
        if table:
            raise InputError(f"{quoted(typed)} is not in the library. {library.hint(typed)}", field)
        return Fitted(options, {})  # the product may know another spelling
    brake = _wants_brake(options, named, table)
    if named is None or (fold(named.motor.name) in own_motors(product) and not options.transmission):
        name = own_motors(product)[fold(named.motor.name if named else typed)]
        update = {"motor": name} | ({"brake": brake} if brake is not None else {})
        return Fitted(options.model_copy(update=update), {"motor": _stated(table)} if table else {}, table)
    return _with_library_motor(options, named.motor, bool(brake), table)


def _with_library_motor(
    options: Options, motor: LibraryMotor, brake: bool, table: MotorTable | None
) -> Fitted:
    if brake and not motor.has_brake and not (table and table.has_brake):
        raise InputError(
            f"the library has no brake for the {motor.name}. Choose another motor.", "unit.brake"
        )
    library, brake_key = host().motors, type(options).model_fields.get("brake")
    update = {"motor": _described(library, motor, brake, table)}
    update |= {"brake": brake_key.default} if brake_key else {}
    stored: dict[str, Any] = {}
    if library.is_built_in(motor):
        name = f"{motor.name} with brake" if brake and not brake_key else motor.name
        stored["motor"] = _stated(table) | {"library": name} if table else name
        stored |= {"brake": brake} if brake_key else {}
    return Fitted(options.model_copy(update=update), stored)


def _stated(table: MotorTable) -> dict[str, Any]:
    return table.model_dump(mode="json", exclude_unset=True)


def _respelt(library: Library, typed: str) -> Named | None:
    return next(filter(None, map(library.find, host().call("ballscrew_motor_name", typed=typed))), None)


def _wants_brake(options: Options, named: Named | None, table: MotorTable | None) -> bool | None:
    wishes = {
        "unit.motor": named.brake if named else None,
        "unit.motor.brake": table and (table.has_brake or table.brake),
        "unit.brake": getattr(options, "brake", None) if "brake" in options.model_fields_set else None,
    }
    first, *others = [(field, brake) for field, brake in wishes.items() if brake is not None] or [("", None)]
    for field, brake in others:
        if brake != first[1]:
            has = "with" if first[1] else "without"
            raise InputError(f"contradicts `{first[0]}`, which is {has} a brake. Remove one.", field)
    return None if first[1] is None else bool(first[1])


@lru_cache(1024)
def _described(library: Library, motor: LibraryMotor, brake: bool, table: MotorTable | None) -> MotorTable:
    figures = motor.figures(brake)
    stated = {key: getattr(table, key) for key in table.model_fields_set - {"library"}} if table else {}
    if "peak_curve" in stated:  # the job's curve holds at the job's own supply
        figures = {key: figures[key] for key in figures if key not in ("curve_voltage", "curve_current")}
    for key in ("peak_curve", "continuous_curve"):  # the job's drive may be slower than the motor
        if key in figures and stated.get("max_speed"):
            figures[key] = up_to(figures[key], stated["max_speed"])
    guessed = [key for key in figures.pop("estimated", "").split(", ") if key and key not in stated]
    estimated = ", ".join([*guessed, *(table.estimated_keys if table else ())]) or None
    source = {"source": figures["source"]} if "source" in figures else {}
    described = MotorTable.read(figures | stated | source | {"estimated": estimated}, "unit.motor")
    return described.from_catalog(
        frozenset(figures.keys() - stated.keys()) if library.is_built_in(motor) else frozenset()
    )


def with_hint(error: InputError, product: AnyProduct, options: Options) -> InputError:
    """The error with the library's names, if a product has refused a motor's name. A product does not know them."""
    (field, message), typed = error.problems[0], options.motor
    if field != "unit.motor" or not isinstance(typed, str) or fold(typed) in own_motors(product):
        return error
    return InputError(Message(message, host().motors.hint(typed)), field)
