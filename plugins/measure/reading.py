"""Open a STEP file. Any other file is refused before the CAD kernel loads."""

import codecs
import io
import re
from pathlib import Path
from typing import Any

from ballscrew.errors import InputError, naming
from ballscrew.inputs.text import decode_text, read_bytes
from ballscrew.plugins.measure.found import Found

_START = re.compile(rb"\s*(?:/\*.*?\*/\s*)?ISO-10303-21\s*;", re.DOTALL)
_AGAIN = "Export it again as STEP (AP203, AP214 or AP242), with solids."


def step_data(path: Path) -> bytes:
    data = read_bytes(path).removeprefix(codecs.BOM_UTF8)
    with naming(str(path)):
        if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or b"\0" in data[:2]:
            data = decode_text(data).encode()
        if data.startswith((b"PK", b"\x1f\x8b")):
            raise InputError("is packed. Unpack it, and give the STEP file inside.")
        if not _START.match(data[:4096]):
            raise InputError(f"is not a STEP file: it does not start with ISO-10303-21. {_AGAIN}")
        end = data.rfind(b"END-ISO-10303-21")
        if end < 0:
            raise InputError("is cut short: its last line, END-ISO-10303-21, is missing. Fetch it again.")
    return data[:end] + b"END-ISO-10303-21;\n"


def read_step(path: Path) -> Found:
    data = step_data(path)
    from ballscrew.plugins.measure.finding import find

    with naming(str(path)):
        return find(_shape(data))


def _shape(data: bytes) -> Any:
    from OCP.IFSelect import IFSelect_ReturnStatus
    from OCP.Message import Message
    from OCP.STEPControl import STEPControl_Reader

    # The kernel would print its complaints into our JSON.
    messenger = Message.DefaultMessenger_s()
    printers = list(messenger.Printers())
    for printer in printers:
        messenger.RemovePrinter(printer)
    try:
        reader = STEPControl_Reader()
        if reader.ReadStream("file", io.BytesIO(data)) != IFSelect_ReturnStatus.IFSelect_RetDone:
            raise InputError(f"is damaged, and cannot be read as STEP. {_AGAIN}")
        # The reader would go on without what is missing, and a hole could be among it.
        if reader.StepModel().GlobalCheck(True).HasFailed():
            raise InputError(f"is damaged: it has lines that cannot be read, or lacks some. {_AGAIN}")
        reader.SetSystemLengthUnit(1.0)
        if not reader.TransferRoots() or reader.OneShape().IsNull():
            raise InputError(f"holds no shape. An assembly must have its parts in the same file. {_AGAIN}")
        return reader.OneShape()
    finally:
        for printer in printers:
            messenger.AddPrinter(printer)
