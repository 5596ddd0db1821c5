"""A third party's product, which the front ends have never heard of."""

import multiprocessing
import os
import shutil
import time
from pathlib import Path
from typing import Literal

from ballscrew import InputError, hookimpl
from ballscrew.host.exporter import Exporter
from ballscrew.job.options import Options
from ballscrew.model.parts import Interface, Model, Part
from ballscrew.model.shapes import Box, Placement, Solid
from ballscrew.sizing.product import Product
from ballscrew.sizing.unit import Unit
from ballscrew.values import given


class SlideOptions(Options):
    finish: Literal["plain", "black"] = "plain"
    """Of the rail."""
    type: Literal[15, 25] = 15
    """The rail's width."""


class Slide(Product):
    name = "zz-slide"
    title = "Acme slide <b>deluxe</b>"
    options = SlideOptions
    example = "type = 25"

    def is_open(self, options):
        return False

    def configure(self, options: SlideOptions, application):
        print("a plugin that chatters")
        if application.stroke is None:
            raise InputError("is missing. Add it.", "application.stroke")
        return Unit(
            designation=f"SLIDE-{options.type}-{options.finish}",
            options=options,
            screw=None,
            length=given(application.stroke + 200, "mm", "application.stroke"),
            max_length=given(3000, "mm", "Acme"),
            max_travel=given(application.stroke + 100, "mm", "application.stroke"),
        )

    def model(self, unit):
        half, grey = unit.options.type / 2, (0.5, 0.5, 0.5)
        rail = Solid((Box((0, unit.length.value), (-half, half), (-10, 0)),))
        top = Interface(name="top", title="Top", location=(50, 0, 20), normal=(0, 0, 1))
        block = Solid((Box((0, 100), (-20, 20), (0, 20)),))
        carriage = Part(
            name="carriage", kind="carriage", title="Carriage", solid=block, colour=grey, interfaces=(top,)
        )
        parts = (
            Part(name="rail", kind="rail", title="Rail", solid=rail, colour=grey),
            carriage.placed(Placement.along_x(unit.position), moving=True),
        )
        return Model(parts=parts, travel=(-unit.position, unit.max_travel.value - unit.position))


@hookimpl
def ballscrew_products():
    return [Slide()]


@hookimpl
def ballscrew_exporters():
    return [Exporter(name="acme", suffix=".acme", write=_write)]


def _write(design):
    """Stands in for a slow or a crashing CAD kernel, if the job's name asks for it."""
    if design.job.name == "crash":
        os._exit(1)
    if design.job.name == "slow":
        Path("started").touch()
        while not Path("finish").exists():
            time.sleep(0.05)
    return b"worker" if multiprocessing.parent_process() else b"server"


def install(folder):
    """As pip would. With `folder` on PYTHONPATH, another process finds the plugin."""
    info = folder / "acme_slide-1.0.dist-info"
    info.mkdir(parents=True)
    (info / "METADATA").write_text(
        "Metadata-Version: 2.1\nName: acme-slide\nVersion: 1.0\n", encoding="utf-8"
    )
    (info / "entry_points.txt").write_text("[ballscrew]\nacme_slide = acme_slide\n", encoding="utf-8")
    shutil.copy(__file__, folder)
    return folder
