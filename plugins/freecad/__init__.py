"""The FreeCAD add-in: `addin/` runs inside FreeCAD, and `worker` answers it from this installation."""

from pathlib import Path
from typing import Annotated

import typer

from ballscrew.cli.overview import FRONT_ENDS
from ballscrew.host.hookspecs import hookimpl

ModOption = Annotated[
    Path | None,
    typer.Option("--mod-dir", metavar="DIR", help="FreeCAD's Mod folder, if it is not in the usual place."),
]


@hookimpl
def ballscrew_commands(app: typer.Typer) -> None:
    group = typer.Typer(help="Install or remove the FreeCAD add-in.", no_args_is_help=True)
    group.command("install")(_install)
    group.command("uninstall")(_uninstall)
    app.add_typer(group, name="freecad", rich_help_panel=FRONT_ENDS)


def _install(mod_dir: ModOption = None) -> None:
    """Put the Ballscrew workbench in FreeCAD's Mod folder."""
    from ballscrew.plugins.freecad.installer import install, mod_folders, sandbox_advice

    folders = [mod_dir] if mod_dir else mod_folders()
    for folder in folders:
        print(f"Installed {install(folder)}")
    for advice in dict.fromkeys(filter(None, map(sandbox_advice, folders))):
        print(advice)
    print("Restart FreeCAD and choose the Ballscrew workbench.")


def _uninstall(mod_dir: ModOption = None) -> None:
    """Remove the workbench. Documents keep their geometry."""
    from ballscrew.plugins.freecad.installer import mod_folders, uninstall

    for folder in [mod_dir] if mod_dir else mod_folders():
        removed = uninstall(folder)
        print(f"Removed {removed}" if removed else f"The add-in is not installed in {folder}")
