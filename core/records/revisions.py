"""The order of revisions."""

import re
from collections.abc import Iterable


def neighbours(revision: str, others: Iterable[str]) -> tuple[list[str], list[str]]:
    """The revisions before and after one, in order."""
    ordered = sorted({revision, *others}, key=lambda each: (revision_order(each), each))
    place = ordered.index(revision)
    return ordered[:place], ordered[place + 1 :]


def revision_order(revision: str) -> list[tuple[bool, int, str]]:
    """
    >>> sorted(["AA", "B", "10", "A.1", "9", "A"], key=revision_order)
    ['9', '10', 'A', 'A.1', 'B', 'AA']
    """
    runs = (run.lstrip("0") for run in re.findall(r"[0-9]+|[^\W0-9_]+", revision.upper()))
    return [(run.isalpha(), len(run), run) for run in runs]


def next_revision(revision: str) -> str:
    """
    >>> [next_revision(each) for each in ("A", "Z", "AZ", "09", "B.2", "-")]
    ['B', 'AA', 'BA', '10', 'B.3', 'A']
    """
    last = re.search(r"([0-9]+|[A-Za-z]+)[\W_]*$", revision)
    if last is None:
        return f"{revision}.1" if revision_order(revision) else "A"
    start, run = revision[: last.start()], last[1]
    if run.isdigit():
        return f"{start}{int(run) + 1:0{len(run)}}"
    kept = run.upper().rstrip("Z")
    carried = "A" * (len(run) - len(kept))
    return start + (kept[:-1] + chr(ord(kept[-1]) + 1) if kept else "A") + carried
