"""A solid's faces, edges and vertices as STEP entities. OCCT writes each distinct solid once."""

import io
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache

from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Fail
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Controller, STEPControl_Writer

from ballscrew.geometry.kernel import build
from ballscrew.model.shapes import Solid
from ballscrew.plugins.formats.step.part21 import Fragment, steadied

# OCCT numbers depth first, so a solid's entities follow it, up to the context that it lies in.
_SOLID = re.compile(
    r"#\d+=(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS)\(.*?(?=\n#\d+=\( ?GEOMETRIC_REPRESENTATION_CONTEXT\(3)",
    re.DOTALL,
)
_SETTINGS = {"write.surfacecurve.mode": "Off", "write.step.unit": "MM", "xstep.cascade.unit": "MM"}
_SETTINGS_LOCK = threading.Lock()


@lru_cache(maxsize=256)
def boundary(solid: Solid) -> Fragment:
    """The solid's entity and all that it refers to, without the product structure that OCCT puts around it."""
    text = re.sub(r"(?<!;)\n *", "", _written_by_occt(solid).replace("\r", "")).replace(" = ", "=")
    found = _SOLID.search(text)
    if found is None:
        raise ValueError(f"OCCT wrote no solid for {solid}")
    return Fragment(steadied(found[0]))


def _written_by_occt(solid: Solid) -> str:
    shape, stream = build(solid).wrapped, io.BytesIO()
    with _our_settings():
        writer = STEPControl_Writer()
        for status in (writer.Transfer(shape, STEPControl_AsIs), writer.WriteStream(stream)):
            if status != IFSelect_RetDone:
                raise ValueError(f"OCCT cannot write this solid as STEP: {solid}")
    return stream.getvalue().decode("latin-1")


@contextmanager
def _our_settings() -> Iterator[None]:
    """Set OCCT's options and silence it. Both hold for the whole process, so they are restored afterwards."""
    with _SETTINGS_LOCK:
        STEPControl_Controller.Init_s()
        levels = [(printer, printer.GetTraceLevel()) for printer in Message.DefaultMessenger_s().Printers()]
        before = {name: Interface_Static.CVal_s(name) for name in _SETTINGS}
        try:
            for printer, _ in levels:
                printer.SetTraceLevel(Message_Fail)
            for name, setting in _SETTINGS.items():
                Interface_Static.SetCVal_s(name, setting)
            yield
        finally:
            for printer, level in levels:
                printer.SetTraceLevel(level)
            for name, setting in before.items():
                Interface_Static.SetCVal_s(name, setting)
