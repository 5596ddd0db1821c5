"""The datums, tolerance frames and roughness symbols of a part's faces, and the view in which each stands."""

import math
from collections.abc import Iterator, Sequence

from ballscrew.geometry.drafting import symbols
from ballscrew.geometry.drafting.annotating import Symbol
from ballscrew.geometry.drafting.cameras import END, SIDE, TOP, Camera, dot
from ballscrew.geometry.drafting.marks import Block, bounding
from ballscrew.geometry.drafting.relief import Facet, Relief, lines_of
from ballscrew.geometry.machining import axis_of
from ballscrew.model.making import OUR_ADVICE, MadePart, Tolerance
from ballscrew.model.parts import Interface
from ballscrew.model.shapes import Point, corners
from ballscrew.plugins.formats.drawing.parts.view import PartView
from ballscrew.views.display import Units

SEAT_RA, GENERAL_RA = 1.6, 6.3  # µm: of a face with a tolerance frame, and of all others

# By the axis that a face is square to, the views that suit it, best first.
_VIEWS = ((SIDE, TOP), (TOP, END), (END, SIDE))
_DATUM_VIEWS = ((TOP, SIDE), (TOP, END), (END, SIDE))  # a mere datum stands where the holes are
_FRAME_SHARES = (0.5, 0.35, 0.65, 0.2, 0.8, 0.56, 0.41)  # of a face's length, where a leader may meet it
_DATUM_SHARES = (0.13, 0.87, 0.28, 0.72, 0.45, 0.09, 0.92)
_REACH = 25.0  # on paper: how far a leader from an inner edge may run across a plate

Faces = list[list[Facet]]


def frame_of(tolerance: Tolerance, units: Units, *, common_zone: bool = False) -> Block:
    advice = tolerance.source == OUR_ADVICE
    drawn = symbols.Tolerance(
        tolerance.kind, tolerance.value, tuple(tolerance.datums), advice, 0, common_zone
    )
    return symbols.tolerance_frame(drawn, units)


def add_symbols(part: MadePart, relief: Relief, views: Sequence[PartView], units: Units) -> None:
    letters = {datum.face: datum.letter for datum in part.datums}
    for named, faces in located(part, relief):
        facets = [facet for face in faces for facet in face]
        tolerances = [
            each for each in part.tolerances if each.feature == named.name and each.kind != "position"
        ]
        view = _best_view(facets, views, (_VIEWS if tolerances else _DATUM_VIEWS)[facets[0].axis])
        if tolerances:
            title = symbols.words(f"{len(faces)}× " * (len(faces) > 1) + named.title)
            frames = [frame_of(each, units, common_zone=len(faces) > 1) for each in tolerances]
            block = symbols.stacked([*frames, symbols.roughness(SEAT_RA, advice=True), title])
            symbol = _symbol(block, view, facets, datum=False)
            view.symbols.append(symbol._replace(overhang=block.box.width - frames[0].box.width))
        if named.name in letters:
            view.symbols.append(_symbol(symbols.datum_box(letters[named.name]), view, facets, datum=True))


def located(part: MadePart, relief: Relief) -> Iterator[tuple[Interface, Faces]]:
    """Each named face with the faces of the body that it stands for.

    A datum also stands for the faces in its plane that have no name. A second name for one face is left out.
    """
    datums = {datum.face for datum in part.datums}
    planes, owners = {}, dict[Facet, str]()
    for named in sorted(part.faces, key=lambda named: named.name not in datums):
        axis = axis_of(named.normal)
        faces = planes[named.name] = relief.faces(axis, named.location[axis], round(named.normal[axis]))
        nearest = min(faces, key=lambda face: min(_distance(facet, named.location) for facet in face))
        owners.setdefault(nearest[0], named.name)
    for named in part.faces:
        unnamed = named.name if named.name in datums else None
        if faces := [face for face in planes[named.name] if owners.get(face[0], unnamed) == named.name]:
            yield named, faces


def _distance(facet: Facet, point: Point) -> float:
    return math.hypot(
        *(max(low - at, 0, at - high) for at, (low, high) in zip(point, facet.box, strict=True))
    )


def _best_view(facets: Sequence[Facet], views: Sequence[PartView], best: Sequence[Camera]) -> PartView:
    def rank(view: PartView) -> tuple[bool, int]:
        suited = [view.camera.looks_along(camera.towards) for camera in best]
        return set(facets).isdisjoint(view.visible), suited.index(True)

    return min((view for view in views if axis_of(view.camera.towards) != facets[0].axis), key=rank)


def _symbol(block: Block, view: PartView, facets: Sequence[Facet], *, datum: bool) -> Symbol:
    """A symbol with the points on these facets that its leader may meet, clear of the holes."""
    axis, outwards, towards = facets[0].axis, facets[0].outwards, view.camera.towards
    normal = (outwards * view.camera.right[axis], outwards * view.camera.up[axis])
    nearness = {facet: max(dot(corner, towards) for corner in corners(facet.box)) for facet in facets}
    shown = [facet for facet in facets if facet in view.visible] or facets
    if view.camera.looks_along((1, 0, 0)):  # or it may seem to point at a step in front of the face
        shown = [facet for facet in shown if nearness[facet] == max(map(nearness.__getitem__, shown))]
    targets = [
        (rect.left + share * rect.width, rect.bottom + share * rect.height)
        for rect in lines_of(shown, view.camera, view.scale)
        for share in (_DATUM_SHARES if datum else _FRAME_SHARES)
    ]
    clear = [
        (x, y)
        for x, y in targets
        if not bounding(((x, y), (x + _REACH * normal[0], y + _REACH * normal[1])))
        .grown(1.5)
        .meets(view.centre_lines)
    ]
    return Symbol(block, tuple(clear or targets), (normal,) * len(clear or targets), datum)
