"""The shell, its submodels and their files in one package."""

import io
import re
import zipfile
from typing import cast

from basyx.aas import model
from basyx.aas.adapter.aasx import AASXWriter, DictSupplementaryFileContainer

from ballscrew.host import host
from ballscrew.plugins.formats.aas.documents import CONTENT_TYPES, documentation
from ballscrew.plugins.formats.aas.elements import asset_id, clean, english, identifier, part_number
from ballscrew.plugins.formats.aas.motion import motion_table
from ballscrew.plugins.formats.aas.sizing import drive_sizing
from ballscrew.plugins.formats.aas.technical import bill_of_materials, concepts, technical_data
from ballscrew.records.design import Design


def aasx_file(design: Design) -> bytes:
    files = DictSupplementaryFileContainer()  # type: ignore[no-untyped-call]
    # A part's name is a URI, and readers differ in how they take what is escaped in it. The library writes
    # the content types under names in small letters, and the official checker compares them with their case.
    number = re.sub(r"[^a-z0-9_-]+", "-", part_number(design).lower())
    stem = "/aasx/files/" + (number[:60].strip("-") or "unit")
    paths = {}
    for name, content_type in CONTENT_TYPES.items():
        ((suffix, write),) = host().exporters[name].files(design).items()
        paths[name] = files.add_file(stem + suffix, io.BytesIO(write()), content_type)
    if table := motion_table(design):
        paths["motion"] = files.add_file(f"{stem}.motion.csv", io.BytesIO(table), "text/csv")

    id = identifier(design.sizing.to_json())
    submodels = [
        drive_sizing(design, id, paths),
        technical_data(design, id),
        bill_of_materials(design, id),
        documentation(design, id, paths),
    ]
    objects = model.DictObjectStore[model.Identifiable](
        [_shell(design, id, submodels), *submodels, *concepts(design)]
    )
    package = io.BytesIO()
    with AASXWriter(package) as writer:
        writer.write_all_aas_objects("/aasx/data.xml", objects, files)
    return _repacked(package)


def _shell(design: Design, id: str, submodels: list[model.Submodel]) -> model.AssetAdministrationShell:
    plm = design.job.plm
    numbers = {"partNumber": plm.part_number, "revision": plm.revision}
    asset = model.AssetInformation(
        model.AssetKind.TYPE,
        asset_id(design),
        [model.SpecificAssetId(name, clean(text)) for name, text in numbers.items() if text],
    )
    # The library asks for a set, whose order would change from one process to the next.
    references = dict.fromkeys(map(model.ModelReference.from_referable, submodels)).keys()
    return model.AssetAdministrationShell(
        asset,
        id,
        "BallScrewDrive",
        description=english(f"{plm.title or design.job.name}: {design.sizing.designation}"),
        submodel=cast("set[model.ModelReference[model.Submodel]]", references),
    )


def _repacked(package: io.BytesIO) -> bytes:
    """The package without what differs between machines: times, the mark of the system, and compression."""
    repacked = io.BytesIO()
    with zipfile.ZipFile(package) as source, zipfile.ZipFile(repacked, "w") as target:
        for name in source.namelist():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            target.writestr(entry, source.read(name))
    return repacked.getvalue()
