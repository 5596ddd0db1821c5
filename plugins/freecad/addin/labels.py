"""The labels of a unit's parts in the tree.

FreeCAD makes a label unique by counting up its last digits, and so turns "Ball screw 20x10" into "Ball screw 20x011".
"""

from __future__ import annotations

import re
from itertools import count
from typing import Any


def give_label(child: Any, title: str) -> None:
    """The second part with a title is called "title (2)"."""
    taken = {item.Label for item in child.Document.Objects if item != child}
    labels = (_first(title) if number == 1 else f"{title} ({number})" for number in count(1))
    child.Label = next(label for label in labels if label not in taken)


def mend_label(child: Any, title: str) -> None:
    """Replace a label that FreeCAD has counted up, or that it could count up. A label from the user stays."""
    counted_up = re.escape(title.rstrip("0123456789")) + r"\d*( \d*| \(\d+\)\d+)?"
    if child.Label != _first(title) and re.fullmatch(counted_up, child.Label):
        give_label(child, title)


def _first(title: str) -> str:
    """The space keeps FreeCAD's number apart from a size, also in a copy that is made without the add-in."""
    return f"{title} " if re.search(r"\d\w*$", title) else title
