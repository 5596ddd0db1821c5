"""Signs spelt out, for output in a code page that lacks them. Loaded on the way to `--help`."""

import re
import unicodedata

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
_SPELT = {
    "≤": "<=", "≥": ">=", "≈": "~", "≠": "!=", "−": "-", "–": "-", "—": "-", "√": "sqrt", "∛": "cbrt", "∑": "sum",
    "∞": "inf", "→": "->", "·": "*", "⋅": "*", "×": "x", "±": "+/-", "µ": "u", "°": "deg", "Ø": "dia.", "⌀": "dia.",
    "─": "-", "━": "-", "│": "|",
}  # fmt: skip


def spelt_out(text: str, encoding: str) -> str:
    """
    >>> spelt_out("10⁷ · 10⁻³ m² ≤ π", "cp1252")
    '10^7 · 10^-3 m² <= pi'
    """

    def spell(found: re.Match[str]) -> str:
        sign = found[0]
        if sign.encode(encoding, "ignore").decode(encoding) == sign:
            return sign
        if sign[0] in _RAISED:
            return "^" + unicodedata.normalize("NFKC", sign).replace("−", "-")
        if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(sign, "")):
            return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
        return _SPELT.get(sign) or unicodedata.normalize("NFKC", sign)

    return re.sub(rf"[{_RAISED}]+|[^\x00-\x7f]", spell, text)


def ascii_text(text: str) -> str:
    """The text in ASCII, for output that a shell may redirect to a file in any code page.

    >>> ascii_text("6× Ø6.6 at 60°, 2 kg·m²")
    '6x dia 6.6 at 60 deg, 2 kg*m^2'
    """
    spaced = text.replace("°", " °").replace("Ø", "dia ")
    return spelt_out(spaced, "ascii").encode("ascii", "backslashreplace").decode()
