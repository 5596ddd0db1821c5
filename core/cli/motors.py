"""`motors`."""

from typing import Annotated, Any

import typer

from ballscrew.cli.common import JsonOption, print_json
from ballscrew.cli.overview import LOOK_UP

_FIGURES = {
    "Rated N·m": ("rated_torque", 1),
    "Peak N·m": ("max_torque", 1),
    "Rated rpm": ("rated_speed", 1),
    "Top rpm": ("max_speed", 1),
    "Rotor kg·cm²": ("inertia", 1e4),
    "Flange mm": ("flange_width", 1),
    "Shaft mm": ("shaft_diameter", 1),
}


def register(app: typer.Typer) -> None:
    app.command(rich_help_panel=LOOK_UP)(motors)


def motors(
    series: Annotated[str, typer.Argument(help="A series or a maker.")] = "any", as_json: JsonOption = False
) -> None:
    """List the library of motors."""
    from ballscrew.cli.tables import console, new_table
    from ballscrew.views.motors import motor_rows

    rows = motor_rows(series)
    if as_json:
        print_json(rows)
        return
    table = new_table("Motor", "Series", "Maker", *_FIGURES, "Brake", right=tuple(_FIGURES))
    sources: dict[str, dict[str, None]] = {}
    for row in rows:
        figures = (f"{row[key] * scale:.4g}" if row.get(key) else "-" for key, scale in _FIGURES.values())
        table.add_row(row["name"], row["series"] or "-", row["maker"] or "-", *figures, _brake(row))
        sources.setdefault(row.get("source", "a plugin"), {})[row["series"] or row["name"]] = None
    console().print(table, "")
    for source, names in sources.items():
        console().print(f"{', '.join(names)}: {source}")


def _brake(row: dict[str, Any]) -> str:
    return f"{row['brake_torque']:g} N·m" if "brake_torque" in row else "yes" if row["has_brake"] else "-"
