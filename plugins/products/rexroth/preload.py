"""A preload that is named as a share of the load rating."""

from pydantic import BeforeValidator

from ballscrew.sdk import either, fold, quoted


def percentage(*offered: str) -> BeforeValidator:
    """Reads '2 %', 2, and the 0.02 that a spreadsheet stores, as '2%'. Other names match in any spelling."""

    def read(value: object) -> str:
        typed = fold(value).replace(",", ".") if not str(value).lstrip().startswith("-") else ""
        for name in offered:
            number = name.removesuffix("%")
            if typed in (fold(name), number, f"{number}.0", f"{number}.0%", f"0.0{number}"):
                return name
        raise ValueError(f"{quoted(value)} is not offered. Choose {either(offered)}.")

    return BeforeValidator(read)
