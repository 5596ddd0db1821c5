"""The command `motors`, which lists the library."""

from collections.abc import Callable
from typing import Annotated, Any

import typer

from ballscrew.cli.common import JsonOption, print_json
from ballscrew.cli.overview import LOOK_UP

Rows = list[dict[str, Any]]

_FIGURES = {
    "Rated\nN·m": ("rated_torque", 1),
    "Peak\nN·m": ("max_torque", 1),
    "Rated\nrpm": ("rated_speed", 1),
    "Top\nrpm": ("max_speed", 1),
    "Rotor\nkg·cm²": ("inertia", 1e4),
    "Flange\nmm": ("flange_width", 1),
    "Shaft\nmm": ("shaft_diameter", 1),
}
_BRAKE = "Brake\nN·m"


def register(app: typer.Typer) -> None:
    app.command(rich_help_panel=LOOK_UP)(motors)


def motors(
    series: Annotated[
        str | None,
        typer.Argument(help="The series or maker whose motors are listed, or 'any' for all motors."),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """List the library's series of motors, or the motors of one series."""
    from ballscrew.views.motors import motor_rows

    rows = motor_rows("any" if series is None else series)
    if as_json:
        print_json(rows)
    elif series is None:
        _show_series(rows)
    else:
        _show_motors(rows)


def _grouped(rows: Rows, key: Callable[[dict[str, Any]], tuple[str, ...]]) -> dict[tuple[str, ...], Rows]:
    groups: dict[tuple[str, ...], Rows] = {}
    for row in rows:
        groups.setdefault(key(row), []).append(row)
    return groups


def _by_series(rows: Rows) -> dict[tuple[str, ...], Rows]:
    return _grouped(rows, lambda row: (row["series"] or "", row["maker"] or "", row["type"]))


def _show_series(rows: Rows) -> None:
    from ballscrew.cli.tables import console, new_table

    numeric = ("Motors", "Rated N·m", "Top rpm", "With brake")
    table = new_table("Series", "Maker", "Type", *numeric, right=numeric)
    for names, members in _by_series(rows).items():
        spans = _span(members, "rated_torque"), _span(members, "max_speed")
        braked = sum(row["has_brake"] for row in members)
        table.add_row(*(name or "-" for name in names), str(len(members)), *spans, str(braked or "-"))
    console().print(table)
    console().print("\n`ballscrew motors SERIES` lists the motors of a series or a maker.")
    console().print("`ballscrew motors any` lists them all.")


def _span(rows: Rows, key: str) -> str:
    known = sorted({row[key] for row in rows if row[key]})
    return " to ".join(dict.fromkeys(f"{number:.5g}" for number in known[:1] + known[-1:])) or "-"


def _show_motors(rows: Rows) -> None:
    from ballscrew.cli.tables import console, new_table

    out = console()
    for (series, maker, kind), members in _by_series(rows).items():
        table = new_table("Motor", *_FIGURES, _BRAKE, right=(*_FIGURES, _BRAKE))
        for row in members:
            table.add_row(row["name"], *(_figure(row, *column) for column in _FIGURES.values()), _brake(row))
        out.print(" ".join(filter(None, (maker, series, f"{kind} motors"))), style="bold")
        out.print(table)
        for (source,), credited in _grouped(members, lambda row: (row.get("source", "a plugin"),)).items():
            names = "" if credited == members else f" of {', '.join(row['name'] for row in credited)}"
            out.print(f"Source{names}: {source}.", style="dim", width=min(out.width, 80))
        out.print()
    out.print('A size in brackets is an estimate. A brake with "yes" has no known torque.')


def _figure(row: dict[str, Any], key: str, scale: float) -> str:
    if not row.get(key):
        return "-"
    text = f"{row[key] * scale:.5g}"
    return f"({text})" if key in row.get("estimated", "") else text


def _brake(row: dict[str, Any]) -> str:
    return f"{row['brake_torque']:g}" if "brake_torque" in row else "yes" if row["has_brake"] else "-"
