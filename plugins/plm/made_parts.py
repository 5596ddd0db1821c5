"""The parts to make of a release, as every PLM target lists them."""

from typing import NamedTuple

from ballscrew.model.making import number_of_part
from ballscrew.model.parts import BomItem
from ballscrew.release import Release


class ListedPart(NamedTuple):
    part: str
    part_number: str
    description: str
    quantity: int
    files: tuple[str, ...]  # none if the bundle was exported without the format `parts`

    @classmethod
    def of(cls, release: Release, line: BomItem) -> "ListedPart":
        """The part of a BOM line. If the axis has no part number, the part's number starts with the axis's name."""
        assert line.to_make is not None
        own = (file.name for file in release.bundle.manifest.files if file.format == "parts")
        return cls(
            line.to_make,
            line.part_number or number_of_part(release.part_number, line.to_make),
            line.description,
            line.quantity,
            tuple(name for name in own if name.split(".")[-2] == line.to_make),
        )
