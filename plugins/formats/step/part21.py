"""The syntax of a STEP file (ISO 10303-21): strings, numbers and numbered entities."""

import re
from collections.abc import Iterable
from functools import lru_cache

# OCCT takes a doubled apostrophe before a comma or bracket for the end of the string.
_UNSAFE = re.compile(r"[^ -~\U00010000-\U0010ffff]+|[\U00010000-\U0010ffff]+|'(?= *[,)])")
_NOISY = re.compile(r"(?<=[(,])(?:-?\d+\.(?:\d*E[+-]?\d+|\d{10,})|-0\.)(?=[,)])")

POINT_PLACES, DIRECTION_PLACES = 9, 11


def string(text: str) -> str:
    r"""
    >>> print(string("Jo's Ø 軸"))
    'Jo''s \X2\00D8\X0\ \X2\8EF8\X0\'
    """
    return "'" + _UNSAFE.sub(_escape, text.replace("\\", "\\\\")).replace("'", "''") + "'"


def _escape(found: re.Match[str]) -> str:
    width, encoding = (4, "utf-32-be") if ord(found[0][0]) > 0xFFFF else (2, "utf-16-be")
    return f"\\X{width}\\{found[0].encode(encoding).hex().upper()}\\X0\\"


def reals(numbers: Iterable[float], places: int = POINT_PLACES) -> str:
    """Numbers as STEP text, without the last digits, which differ between systems.

    >>> reals((12, -0.25, -1e-17))
    '12.,-0.25,0.'
    """
    return ",".join([_real(number, places) for number in numbers])


@lru_cache(maxsize=4096)  # most numbers of a file are 0 and 1, or were in the file before it
def _real(number: float, places: int) -> str:
    # Rounding twice keeps noise from deciding the result where the next digit is exactly 5.
    steady = round(round(number, places + 2), places) + 0.0
    return f"{steady:.{places}f}".rstrip("0")


def steadied(entities: str) -> str:
    """The entities with their numbers rounded as `reals` does. There is one on each line, and none holds a text."""

    def rewritten(line: str) -> str:
        places = POINT_PLACES if "=CARTESIAN_POINT" in line else DIRECTION_PLACES
        return _NOISY.sub(lambda number: reals([float(number[0])], places), line)

    return "\n".join(rewritten(line) if "." in line else line for line in entities.split("\n"))


class Fragment:
    """Entities that refer only to each other, so that their numbers can start anywhere. The first is their root."""

    def __init__(self, text: str) -> None:
        """`text` has one entity on each line, numbered without gaps."""
        pieces = re.split(r"#(\d+)", text)
        first = int(pieces[1])
        self.count = text.count("\n") + 1
        self._numbers = [int(number) - first for number in pieces[1::2]]
        self._template = "#%d".join(pieces[::2])
        if set(self._numbers) != set(range(self.count)):
            raise ValueError("the entities refer to others beyond them")

    def numbered_from(self, first: int) -> str:
        return self._template % tuple([number + first for number in self._numbers])


class DataSection:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self._count = 0

    def add(self, entity: str) -> str:
        """Add an entity, and return the reference to it."""
        self._count += 1
        self.lines.append(f"#{self._count}={entity};")
        return f"#{self._count}"

    def include(self, fragment: Fragment) -> str:
        """Add a fragment, and return the reference to its root."""
        first = self._count + 1
        self._count += fragment.count
        self.lines.append(fragment.numbered_from(first))
        return f"#{first}"
