"""The order code of an AGK."""

from functools import cache
from typing import Any

from ballscrew.plugins.products.agk.options import MAX_SWITCHES, AgkOptions
from ballscrew.plugins.products.rexroth import edition_2007, order_code
from ballscrew.plugins.products.rexroth.attachment import Attachment
from ballscrew.plugins.products.rexroth.attachment_code import read_attachment, write_attachment
from ballscrew.plugins.products.rexroth.editions import TABLES_NN1, Edition
from ballscrew.plugins.products.rexroth.order_code import Entry, Fields, constant
from ballscrew.sdk import InputError, either

CARRIAGE_PREFIX: dict[Edition, str] = {"NN-1": "MR", "2007": "MA"}
_STRIP = Entry("strip", "sealing strip", {"steel": "01", "PU": "02"})
_NO_SWITCH = "00"
# The ordering tables and their footnotes mix 11 to 13 with 21 to 23.
_SUPPORTS = {"01": 0} | {f"{series}{count}": count for series in (1, 2) for count in (1, 2, 3)}
_NN1_NUT = (
    order_code.NN1_GRADE,
    order_code.NN1_SEAL,
    Entry("greased", "lubrication", {True: "1"}),
    Entry("preload", "preload", {"C1": "3"}),
    order_code.NN1_DRIVE_END,
    constant("right screw end", "31"),
    constant("pillow block", "02"),
)
_NN1_DOCUMENTATION = Entry("documentation", "documentation", {"standard": "01", "torque": "02", "lead": "03"})


def _carriage(edition: Edition) -> Entry:
    names = [f"{CARRIAGE_PREFIX[edition]}0{number}" for number in (1, 2, 3)]
    return Entry("carriage", "carriage direction", dict(zip(names, names, strict=True)))


def _switch_option(name: str) -> str:
    return _NO_SWITCH if name == "none" else TABLES_NN1["switches"].row(name)["option"]


def _socket() -> Entry:
    return Entry("socket", "socket", {False: _NO_SWITCH, True: _switch_option("socket")})


@cache
def _nut_2007(screw: str) -> tuple[Entry, ...]:
    nut = edition_2007.nut_fields(screw, lacking=("reinforced", "5%"))
    return *nut, edition_2007.GRADE, edition_2007.LUBRICATION


def _form_2007(screw: str) -> tuple[Entry, ...]:
    supports = Entry("supports", "screw support", {count: f"{count:02}" for count in range(4)})
    return *_nut_2007(screw), _carriage("2007"), _STRIP, supports


def refuse_unoffered(options: AgkOptions) -> None:
    if options.edition == "NN-1":
        order_code.refuse_unoffered(options, (*_NN1_NUT, _NN1_DOCUMENTATION), "AGK")
        return
    order_code.refuse_unoffered(options, _nut_2007(str(options.screw)), f"AGK {options.screw}")
    for key in ("switches", "socket", "supports_number"):
        if getattr(options, key):
            raise InputError(
                "the 2007 AGK has none. Leave it out, or choose the edition NN-1.", f"unit.{key}"
            )


def fitting(options: AgkOptions) -> dict[str, list[str]]:
    if options.edition == "NN-1":
        return order_code.offered_values((*_NN1_NUT, _NN1_DOCUMENTATION, _carriage("NN-1")))
    return order_code.offered_values(_form_2007(str(options.screw))) | {"switches": [], "socket": ["false"]}


def _usual_supports_number(screw: str, supports: int) -> str:
    return ["01", *TABLES_NN1["agk_screws"].row(screw)["support_options"].split()][supports]


def _supports_number(options: AgkOptions) -> str:
    known = [number for number, count in _SUPPORTS.items() if count == options.supports]
    if options.supports_number not in (None, *known):
        message = f"is not that of {options.supports} supports. Choose {either(known)}, or leave it out."
        raise InputError(message, "unit.supports_number")
    return options.supports_number or _usual_supports_number(str(options.screw), options.supports or 0)


def unconfirmed_options(options: AgkOptions) -> tuple[str, ...]:
    if options.edition == "2007":
        borrowed = {
            ("carriage direction", "MA03"): options.carriage == "MA03",
            ("lubrication", "00"): not options.greased,
        }
        return tuple(edition_2007.borrowed(*entry) for entry, used in borrowed.items() if used)
    numbers = (_supports_number(options), _usual_supports_number(str(options.screw), options.supports or 0))
    disputed = any(number.startswith("2") for number in numbers)  # every size's footnote has 11 to 13
    return (TABLES_NN1.conditions["supports_number"].message,) if disputed else ()


def write_fields(options: AgkOptions, attachment: Attachment) -> list[str]:
    drive = write_attachment(attachment, options.edition)
    if options.edition == "2007":
        unit = order_code.write_fields(options, _form_2007(str(options.screw)))
        return [*unit, *drive, *order_code.write_fields(options, [edition_2007.DOCUMENTATION])]
    row = TABLES_NN1["agk_screws"].row(str(options.screw))
    supports = constant("nut housing", _supports_number(options))
    switches = [_switch_option(name) for name in options.switches or ()]
    return [
        row["option"],
        *order_code.write_fields(options, (*_NN1_NUT, supports, _carriage("NN-1"))),
        *drive,
        *order_code.write_fields(options, [_STRIP]),
        *switches,
        *[_NO_SWITCH] * (MAX_SWITCHES - len(switches)),
        *order_code.write_fields(options, (_socket(), _NN1_DOCUMENTATION)),
    ]


def read_code(code: str) -> dict[str, Any] | None:
    head = order_code.read_head(code, "AGK")
    if head is None:
        return None
    found, rest = head.options, head.rest
    if head.edition == "2007":
        found |= rest.entries(_form_2007(found["screw"])) | read_attachment(head)
        found |= rest.entries([edition_2007.DOCUMENTATION])
    else:
        screws = {row["option"]: row["screw"] for row in TABLES_NN1["agk_screws"].where(size=head.size)}
        found["screw"] = rest.option("ball screw", dict(sorted(screws.items())))
        found |= (
            rest.entries(_NN1_NUT) | _read_supports(rest, found["screw"]) | rest.entries([_carriage("NN-1")])
        )
        found |= read_attachment(head) | rest.entries([_STRIP]) | _read_switches(rest)
        found |= rest.entries((_socket(), _NN1_DOCUMENTATION))
    rest.finish()
    return found


def _read_supports(code: Fields, screw: str) -> dict[str, Any]:
    number = code.option("nut housing", {number: number for number in _SUPPORTS})
    usual = number == _usual_supports_number(screw, _SUPPORTS[number])
    return {"supports": _SUPPORTS[number]} | ({} if usual else {"supports_number": number})


def _read_switches(code: Fields) -> dict[str, list[str]]:
    names = {_switch_option(name): name for name in ("none", "reed", "hall")}
    return {"switches": [code.option(f"switch {number + 1}", names) for number in range(MAX_SWITCHES)]}
