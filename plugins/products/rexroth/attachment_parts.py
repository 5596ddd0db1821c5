"""The parts of an AOK's or AGK's motor attachment."""

from dataclasses import replace

from ballscrew.catalogs import Row
from ballscrew.geometry.parts import drives
from ballscrew.geometry.parts.common import both_sides, from_point, thread_diameter
from ballscrew.geometry.parts.motors import motor
from ballscrew.plugins.products.rexroth.attachment import Attachment
from ballscrew.sdk import Interface, Part, Placement, Value

# Seen from the drive end, with the base down.
BELT_DIRECTIONS = {
    "RV01": (180.0, "below"),
    "RV02": (0.0, "above"),
    "RV03": (-90.0, "left"),
    "RV04": (90.0, "right"),
}


def attachment_parts(attachment: Attachment, block: Row) -> tuple[Part, ...]:
    if attachment.face is None:
        return ()
    end = drives.ShaftEnd(
        overhang=block.overhang,
        journal_diameter=block.journal_diameter,
        journal_length=block.journal_length,
        boss_diameter=block.boss_diameter,
        face=(both_sides(block.body_width), (-block.axis_height, block.height - block.axis_height)),
        bolts=tuple(
            (y, z) for y in both_sides(block.face_holes_across) for z in both_sides(block.face_holes_up)
        ),
        bolt_diameter=thread_diameter(block["face_thread"]),
    )
    at = Placement.along_x(-block.fixed_length)
    if attachment.case is not None:
        at = Placement(at.shift, roll=BELT_DIRECTIONS[attachment.drive][0])
        title = f"Side drive {attachment.drive}, i = {attachment.case.ratio:g}"
        parts, seat = drives.side_drive(end, attachment.face, attachment.case, at, title)
    else:
        assert attachment.flange_length is not None
        parts, seat = drives.flange_drive(
            end, attachment.face, attachment.flange_length, at, "Motor flange MF01"
        )
    fitted = attachment.motor
    if fitted is None or fitted.shape is None:
        return parts
    pieces = motor(fitted.title, fitted.shape, seat, fitted.part_number)
    return *parts, *_with_length(pieces, attachment.motor_length, fitted.shape.flange_width)


def _with_length(pieces: tuple[Part, ...], length: Value | None, width: float) -> tuple[Part, ...]:
    """A motor's parts, with the room that its body takes dimensioned."""
    if length is None:
        return pieces
    body = from_point("length", "x", (-length.value, 0, -0.46 * width), "side", length)
    face = Interface(name="motor", title="Motor", location=(0, 0, 0), normal=(1, 0, 0), dimensions=(body,))
    return replace(pieces[0], interfaces=(face,)), *pieces[1:]
