"""The list of commands in `--help`, in groups."""

from typing import Any

from typer.core import TyperGroup

START = "Start with a job"
SIZE = "Size and export"
RELEASE = "Release to PLM"
FRONT_ENDS = "Work in a window"
LOOK_UP = "Look things up"
_OTHERS = "Other commands"


class GroupedCommands(TyperGroup):
    """Lists each command under its `rich_help_panel`. Typer does that only through rich, which loads slowly."""

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        groups: dict[str, list[tuple[str, str]]] = {
            title: [] for title in (START, SIZE, RELEASE, FRONT_ENDS, LOOK_UP)
        }
        width = max(map(len, self.commands))
        for name, command in self.commands.items():
            title = getattr(command, "rich_help_panel", None)
            summary = " ".join((command.short_help or command.help or "").partition("\n\n")[0].split())
            if not command.hidden:
                rows = groups.setdefault(title if isinstance(title, str) else _OTHERS, [])
                rows.append((name.ljust(width), summary))
        for title, rows in groups.items():
            if rows:
                with formatter.section(title):
                    formatter.write_dl(rows)
