"""A solid as triangles, for pictures and viewers."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.BRepLib import BRepLib_ToolTriangulatedShape
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from ballscrew.geometry.kernel import build
from ballscrew.model.shapes import Solid

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

_DEFLECTION_MM, _DEFLECTION_RADIANS = 0.15, 0.4


class Mesh(NamedTuple):
    """The triangles of a solid. Its faces share no points, so that edges stay sharp."""

    points: Floats
    normals: Floats
    triangles: Integers  # anticlockwise, seen from outside


@lru_cache(maxsize=256)
def mesh(solid: Solid) -> Mesh:
    """The solid's mesh, in its own coordinates. The arrays are cached, so callers must not change them."""
    body = build(solid).copy()
    BRepMesh_IncrementalMesh(body.wrapped, _DEFLECTION_MM, False, _DEFLECTION_RADIANS, False)
    points: list[tuple[float, ...]] = []
    normals, triangles, owners = [], [], []
    for face in body.Faces():
        patch = BRep_Tool.Triangulation_s(face.wrapped, TopLoc_Location())  # built solids have no locations
        BRepLib_ToolTriangulatedShape.ComputeNormals_s(face.wrapped, patch)
        nodes, count = range(1, patch.NbNodes() + 1), patch.NbTriangles()
        triangles += [patch.Triangle(index).Get() for index in range(1, count + 1)]
        owners.append((len(points) - 1, face.wrapped.Orientation() == TopAbs_REVERSED, len(nodes), count))
        points += [patch.Node(node).Coord() for node in nodes]
        normals += [patch.Normal(node).Coord() for node in nodes]
    offset, inward, node_counts, triangle_counts = np.array(owners).T
    corners = np.array(triangles) + offset.repeat(triangle_counts)[:, None]
    return Mesh(
        np.array(points),
        np.array(normals) * (1 - 2 * inward).repeat(node_counts)[:, None],
        np.where(inward.repeat(triangle_counts)[:, None], corners[:, ::-1], corners),
    )
