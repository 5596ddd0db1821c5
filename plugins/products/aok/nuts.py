"""Which nuts and housings an AOK has, and their rows."""

from ballscrew.catalogs import Row
from ballscrew.plugins.products.aok.options import AokOptions
from ballscrew.plugins.products.rexroth.editions import TABLES_2006, TABLES_2007, TABLES_NN1, Edition
from ballscrew.sdk import InputError, either


def housings(edition: Edition, screw: str) -> dict[str, str]:
    """Each nut of this screw with the housing that fits it."""
    if edition == "NN-1":
        return {row["nut"]: row["housing"] for row in TABLES_NN1["aok_nuts"].where(screw=screw)}
    return {"ZEM-E": "MGA"} | {row["nut"]: "MGS" for row in TABLES_2007["flanged_nuts"].where(screw=screw)}


def choose_nut(screw: str, options: AokOptions) -> str:
    offered = housings(options.edition, screw)
    if options.nut is None and options.housing not in (None, "none"):
        fitting = [nut for nut, housing in offered.items() if housing == options.housing]
        if not fitting:
            message = f"{screw} has no housing {options.housing}. Choose {either(offered.values())}."
            raise InputError(message, "unit.housing")
        return fitting[0]
    flanged = next((nut for nut in offered if nut != "ZEM-E"), "ZEM-E")
    wanted = options.nut or ("ZEM-E" if options.housing is None else flanged)
    if wanted not in offered:
        raise InputError(f"{screw} has no nut {wanted}. Choose {either(offered)}.", "unit.nut")
    return wanted


def flanged_row(edition: Edition, screw: str, nut: str) -> Row | None:
    """The dimensions of a flanged nut. The 2007 edition leaves them to the ball screw catalog."""
    return (TABLES_NN1["aok_flanged_nuts"] if edition == "NN-1" else TABLES_2006["flanged_nuts"]).get(
        screw, nut
    )


def collar(row: Row) -> tuple[float, float]:
    """The length and diameter of the collar in front of the flange."""
    length = row.get("collar_length")
    return (
        (length.value, (row.get("collar_diameter") or row.value("body_diameter")).value) if length else (0, 0)
    )
