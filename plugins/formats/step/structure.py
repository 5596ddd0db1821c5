"""The AP242 entities for products, their instances, colours and coordinate systems."""

from collections.abc import Mapping
from typing import NamedTuple

from ballscrew.geometry.assembly import Assembly, Body, Instance, axes
from ballscrew.model.shapes import Placement, Point
from ballscrew.plugins.formats.step.part21 import DIRECTION_PLACES, DataSection, reals, string
from ballscrew.plugins.formats.step.properties import Properties
from ballscrew.plugins.formats.step.solids import boundary


class _Written(NamedTuple):
    """References to the entities by which a product is used."""

    definition: str
    representation: str
    origin: str


class Structure:
    def __init__(self) -> None:
        self.data = DataSection()
        self._written: dict[str, _Written] = {}
        self._instances = 0
        add = self._add = self.data.add
        application = add("APPLICATION_CONTEXT('managed model based 3d engineering')")
        add(
            "APPLICATION_PROTOCOL_DEFINITION('international standard',"
            f"'ap242_managed_model_based_3d_engineering',2014,{application})"
        )
        self._product_context = add(f"PRODUCT_CONTEXT('',{application},'mechanical')")
        self._design_context = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')")
        millimetre = add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))")
        radian = add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))")
        steradian = add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())")
        self._units = f"{millimetre},{radian},{steradian}"
        self._uncertainty = add(
            f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-05),{millimetre},'distance_accuracy_value','')"
        )
        self._properties = Properties(add, millimetre)

    def add_root(
        self,
        root: Assembly | Body,
        *,
        number: str,
        revision: str,
        description: str,
        properties: Mapping[str, str],
    ) -> None:
        """Add the whole unit, or one part. Its properties are written as the CAx-IF's user defined attributes."""
        definition = self._definition(root.name, number, revision, description)
        self._content(root, definition)
        self._properties.add_attributes(properties, definition, self._context())

    def _product(self, product: Assembly | Body) -> _Written:
        if product.name not in self._written:
            self._written[product.name] = self._content(product, self._definition(product.name))
        return self._written[product.name]

    def _content(self, product: Assembly | Body, definition: str) -> _Written:
        if isinstance(product, Body):
            return self._body(product, definition)
        return self._assembly(product, definition)

    def _definition(self, name: str, number: str = "", revision: str = "", description: str = "") -> str:
        add, texts = self._add, ",".join(map(string, (number or name, name, description)))
        product = add(f"PRODUCT({texts},({self._product_context}))")
        add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
        version = add(f"PRODUCT_DEFINITION_FORMATION({string(revision)},'',{product})")
        return add(f"PRODUCT_DEFINITION('design','',{version},{self._design_context})")

    def _assembly(self, assembly: Assembly, definition: str) -> _Written:
        places, context = [self._placement(instance.at) for instance in assembly.instances], self._context()
        parent = self._shape("SHAPE_REPRESENTATION", assembly, definition, places, context)
        if assembly.frames:
            self._supplemental_geometry(assembly, parent, context)
        for instance, place in zip(assembly.instances, places, strict=True):
            self._instance(instance, parent, place)
        return parent

    def _supplemental_geometry(self, assembly: Assembly, written: _Written, context: str) -> None:
        """The assembly's named coordinate systems."""
        items = [self._axes(item.name, item.location, item.normal, item.x_axis) for item in assembly.frames]
        geometry = self._add(
            f"CONSTRUCTIVE_GEOMETRY_REPRESENTATION('supplemental geometry',({','.join(items)}),{context})"
        )
        self._add(
            "CONSTRUCTIVE_GEOMETRY_REPRESENTATION_RELATIONSHIP("
            f"'supplemental geometry','',{written.representation},{geometry})"
        )

    def _instance(self, instance: Instance, parent: _Written, place: str) -> None:
        add, child = self._add, self._product(instance.product)
        self._instances += 1
        usage = add(
            f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{self._instances}',{string(instance.name)},'',"
            f"{parent.definition},{child.definition},$)"
        )
        shape = add(f"PRODUCT_DEFINITION_SHAPE('','',{usage})")
        move = add(f"ITEM_DEFINED_TRANSFORMATION('','',{child.origin},{place})")
        relation = add(
            f"(REPRESENTATION_RELATIONSHIP('','',{child.representation},{parent.representation}) "
            f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move}) SHAPE_REPRESENTATION_RELATIONSHIP())"
        )
        add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{shape})")

    def _body(self, body: Body, definition: str) -> _Written:
        solid, context = self.data.include(boundary(body.solid)), self._context()
        styled = self._add(f"STYLED_ITEM('color',({self._style(body)}),{solid})")
        self._add(f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({styled}),{context})")
        self._properties.add_material(body, definition, context)
        return self._shape("ADVANCED_BREP_SHAPE_REPRESENTATION", body, definition, [solid], context)

    def _shape(
        self, entity: str, product: Assembly | Body, definition: str, items: list[str], context: str
    ) -> _Written:
        add, origin = self._add, self._placement(Placement())
        representation = add(f"{entity}({string(product.name)},({','.join([origin, *items])}),{context})")
        shape = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        add(f"SHAPE_DEFINITION_REPRESENTATION({shape},{representation})")
        self._properties.add_validation(product, shape, context)
        return _Written(definition, representation, origin)

    def _style(self, body: Body) -> str:
        add = self._add
        colour = add(f"COLOUR_RGB('',{reals(body.colour)})")
        fill = add(f"FILL_AREA_STYLE_COLOUR('',{colour})")
        area = add(f"FILL_AREA_STYLE('',({fill}))")
        elements = [add(f"SURFACE_STYLE_FILL_AREA({area})")]
        if body.opacity < 1:
            clear = add(f"SURFACE_STYLE_TRANSPARENT({reals([1 - body.opacity])})")
            elements.append(
                add(f"SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,{colour},({clear}))")
            )
        side = add(f"SURFACE_SIDE_STYLE('',({','.join(elements)}))")
        usage = add(f"SURFACE_STYLE_USAGE(.BOTH.,{side})")
        return add(f"PRESENTATION_STYLE_ASSIGNMENT(({usage}))")

    def _placement(self, at: Placement) -> str:
        x, _, z, origin = axes(at)
        return self._axes("", origin, z, x)

    def _axes(self, name: str, origin: Point, z: Point, x: Point) -> str:
        add = self._add
        point = add(f"CARTESIAN_POINT('',({reals(origin)}))")
        up, along = (add(f"DIRECTION('',({reals(direction, DIRECTION_PLACES)}))") for direction in (z, x))
        return add(f"AXIS2_PLACEMENT_3D({string(name)},{point},{up},{along})")

    def _context(self) -> str:
        """A new coordinate space. A placement must relate two different spaces."""
        return self._add(
            f"(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({self._uncertainty})) "
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({self._units})) REPRESENTATION_CONTEXT('','3D'))"
        )
