"""STEP files as three readers see them. Only `by_xcaf` shares code with the writer."""

from typing import NamedTuple

import arris
from steputils import p21


class Node(NamedTuple):
    name: str
    colour: tuple | None
    placement: list
    children: list
    volume: float | None = None
    centre: tuple | None = None  # in the unit's coordinates

    def leaves(self):
        return [leaf for child in self.children for leaf in child.leaves()] if self.children else [self]


def by_arris(data):
    """The tree of products."""
    model = arris.Model()
    read = model.read_step(data.decode("ascii"), heal=False)
    assert [solid.refusal for solid in read.solids if not solid.ok] == []

    def node(occurrence):
        found = Node(
            occurrence.name, occurrence.colour, occurrence.placement, [*map(node, occurrence.children)]
        )
        if occurrence.children:
            return found
        (index,) = occurrence.solids
        mass = model.mass_properties(read.solids[index].body)
        return found._replace(volume=mass.volume, centre=tuple(mass.centroid))

    (root,) = read.products
    return node(root)


class Entities:
    """The file as steputils parses it."""

    def __init__(self, data):
        self.file = p21.loads(data.decode("ascii"))
        self.header = {name: entity.params for name, entity in self.file.header.entities.items()}

    def all(self, name):
        return [
            instance.entity.params
            for instance in self.file
            if p21.is_simple_entity_instance(instance) and instance.entity.name == name
        ]

    def at(self, reference):
        return self.file[reference].entity.params

    def properties(self):
        found = [
            (self.at(definition)[0], self.at(self.at(representation)[1][0])[1])
            for definition, representation in self.all("PROPERTY_DEFINITION_REPRESENTATION")
        ]
        assert len(found) == len(dict(found))
        return dict(found)


def by_xcaf(path):
    """The root's name, its properties, and {instance: (product, sRGB and opacity, centre of mass)}."""
    import cadquery as cq
    from OCP.Quantity import Quantity_ColorRGBA, Quantity_TOC_sRGB
    from OCP.STEPCAFControl import STEPCAFControl_Reader
    from OCP.TCollection import TCollection_ExtendedString
    from OCP.TDataStd import TDataStd_Name
    from OCP.TDF import TDF_Label, TDF_LabelSequence
    from OCP.TDocStd import TDocStd_Document
    from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_ColorTool, XCAFDoc_DocumentTool

    document, reader = TDocStd_Document(TCollection_ExtendedString("XmlXCAF")), STEPCAFControl_Reader()
    assert reader.Perform(str(path), document)
    shapes, roots, parts = XCAFDoc_DocumentTool.ShapeTool_s(document.Main()), TDF_LabelSequence(), {}
    shapes.GetFreeShapes(roots)

    def name(label):
        attribute = TDataStd_Name()
        assert label.FindAttribute(TDataStd_Name.GetID_s(), attribute)
        return attribute.Get().ToExtString()

    def walk(assembly, at):
        components = TDF_LabelSequence()
        shapes.GetComponents_s(assembly, components)
        for component in components:
            product, colour = TDF_Label(), Quantity_ColorRGBA()
            shapes.GetReferredShape_s(component, product)
            here = at * cq.Location(shapes.GetLocation_s(component))
            if shapes.IsAssembly_s(product):
                walk(product, here)
                continue
            assert XCAFDoc_ColorTool.GetColor_s(product, XCAFDoc_ColorSurf, colour)
            centre = cq.Shape.cast(shapes.GetShape_s(product)).moved(here).Center().toTuple()
            rgba = (*colour.GetRGB().Values(Quantity_TOC_sRGB), colour.Alpha())
            parts[name(component)] = name(product), rgba, centre

    (root,) = roots
    walk(root, cq.Location())
    data = shapes.GetNamedProperties(root)
    return name(root), lambda key: data.GetString(TCollection_ExtendedString(key, True)).ToExtString(), parts
