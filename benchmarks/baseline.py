"""The plain way: one process that builds every solid anew and writes STEP and DXF with the libraries' defaults.

It draws three bare views, without dimensions, frame, hole template, sidecar or manifest.
Usage: baseline.py TABLE FOLDER
"""

import sys
from pathlib import Path

import cadquery as cq
from cadquery.occ_impl.exporters.dxf import DxfDocument
from OCP.BRepLib import BRepLib
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape

from ballscrew.batches.table import read_axes
from ballscrew.geometry import kernel
from ballscrew.search.designing import design


def visible_edges(shape: cq.Shape, towards_viewer: tuple[int, int, int]) -> list[cq.Shape]:
    algorithm = HLRBRep_Algo()
    algorithm.Add(shape.wrapped)
    algorithm.Projector(HLRAlgo_Projector(gp_Ax2(gp_Pnt(), gp_Dir(*towards_viewer))))
    algorithm.Update()
    algorithm.Hide()
    result = HLRBRep_HLRToShape(algorithm)
    found = [edges for edges in (result.VCompound(), result.OutLineVCompound()) if not edges.IsNull()]
    for edges in found:
        BRepLib.BuildCurves3d_s(edges)
    return [cq.Shape.cast(edges) for edges in found]


def main(table: Path, folder: Path) -> None:
    folder.mkdir()
    for row in read_axes(table):
        kernel.build.cache_clear()
        assembly = cq.Assembly(name=row.name)
        for part in design(row.job).model.parts:
            solid, at = kernel.build(part.solid), kernel.location(part.at)
            assembly.add(solid, loc=at, name=part.name, color=cq.Color(*part.colour))
        assembly.export(str(folder / f"{row.name}.step"))
        drawing, whole = DxfDocument(), assembly.toCompound()
        for direction in ((0, -1, 0), (0, 0, 1), (-1, 0, 0)):
            for edges in visible_edges(whole, direction):
                drawing.add_shape(cq.Workplane(obj=edges))  # a bare shape cannot have splines
        drawing.document.saveas(folder / f"{row.name}.dxf")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
