"""STEP files as three readers see them. Only `by_xcaf` shares code with the writer."""

from functools import cached_property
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
        self._by_name = {}
        for instance in filter(p21.is_simple_entity_instance, self.file):
            self._by_name.setdefault(instance.entity.name, []).append(instance.entity.params)

    def all(self, name):
        return self._by_name.get(name, [])

    def at(self, reference):
        return self.file[reference].entity.params

    def properties(self):
        """The root's user defined attributes."""
        return {name: item[1] for name, item in self.said_of(self.root, "user defined attribute").items()}

    @cached_property
    def root(self):
        return next(
            instance.ref
            for instance in self.file
            if p21.is_simple_entity_instance(instance) and instance.entity.name == "PRODUCT_DEFINITION"
        )

    @cached_property
    def _shapes(self):
        """By product definition: its shape and that shape's representation."""
        return {self.at(shape)[2]: (shape, it) for shape, it in self.all("SHAPE_DEFINITION_REPRESENTATION")}

    def said_of(self, product, kind):
        """The item of each property of this kind, by the property's name."""
        found = []
        for definition, representation in self.all("PROPERTY_DEFINITION_REPRESENTATION"):
            first, second, owner = self.at(definition)
            if kind in (first, second) and owner in (product, self._shapes[product][0]):
                found.append((second if first == kind else first, self.at(self.at(representation)[1][0])))
        assert len(found) == len(dict(found))
        return dict(found)

    def instances(self, product=None, path=()):
        """The product of each instance, by the names that lead to it."""
        found = {}
        for _, name, _, parent, child, _ in self.all("NEXT_ASSEMBLY_USAGE_OCCURRENCE"):
            if parent == (product or self.root):
                found |= {(*path, name): child, **self.instances(child, (*path, name))}
        return found

    def frames(self, product):
        """The origin, Z axis and X axis of each of its named coordinate systems."""
        return {
            name: [tuple(self.at(reference)[1]) for reference in references]
            for _, _, shape, geometry in self.all("CONSTRUCTIVE_GEOMETRY_REPRESENTATION_RELATIONSHIP")
            if shape == self._shapes[product][1]
            for name, *references in map(self.at, self.at(geometry)[1])
        }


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
