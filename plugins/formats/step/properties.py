"""What a STEP file says about a product besides its shape, in the forms that the CAx-IF recommends."""

from collections.abc import Callable, Mapping

from ballscrew.geometry.assembly import Assembly, Body, axes
from ballscrew.geometry.kernel import Measures, measures
from ballscrew.plugins.formats.step.part21 import reals, string

_MEASURE_PLACES = 4


def measures_of(product: Assembly | Body) -> Measures:
    """The product's volume, area and centre in its own coordinates. The centre ignores the densities."""
    if isinstance(product, Body):
        return measures(product.solid)
    volume, area, moment = 0.0, 0.0, [0.0, 0.0, 0.0]
    for instance in product.instances:
        own, (x, y, z, origin) = measures_of(instance.product), axes(instance.at)
        volume, area = volume + own.volume, area + own.area
        for i in range(3):
            place = origin[i] + own.centre[0] * x[i] + own.centre[1] * y[i] + own.centre[2] * z[i]
            moment[i] += own.volume * place
    return Measures(volume, area, (moment[0] / volume, moment[1] / volume, moment[2] / volume))


class Properties:
    def __init__(self, add: Callable[[str], str], millimetre: str) -> None:
        self._add = add
        metre = add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT($,.METRE.))")
        kilogram = add("(MASS_UNIT() NAMED_UNIT(*) SI_UNIT(.KILO.,.GRAM.))")
        self._area_unit = self._unit({millimetre: 2})
        self._volume_unit = self._unit({millimetre: 3})
        self._density_unit = self._unit({kilogram: 1, metre: -3})
        self._general: dict[str, str] = {}

    def add_attributes(self, texts: Mapping[str, str], definition: str, context: str) -> None:
        """User defined attributes, which CAD programs show as custom properties."""
        for name, text in texts.items():
            key = string(name)
            item = f"DESCRIPTIVE_REPRESENTATION_ITEM({key},{string(text)})"
            attribute = self._property(f"{key},'user defined attribute',{definition}", "", item, context)
            if name not in self._general:
                self._general[name] = self._add(f"GENERAL_PROPERTY('',{key},$)")
            self._add(f"GENERAL_PROPERTY_ASSOCIATION('',$,{self._general[name]},{attribute})")

    def add_material(self, body: Body, definition: str, context: str) -> None:
        """The material's name holds its density, because CAD programs take equal names for one material."""
        density, mark = body.density, " (estimated)" * body.density.estimated
        name = string(f"Density {density.value:.7g} kg/m3{mark}")
        item = f"DESCRIPTIVE_REPRESENTATION_ITEM({name},{string(density.source)})"
        self._property(f"'material property','material name',{definition}", "material name", item, context)
        value = f"POSITIVE_RATIO_MEASURE({reals([density.value])})"
        item = f"MEASURE_REPRESENTATION_ITEM('density measure',{value},{self._density_unit})"
        self._property(f"'material property','density of part',{definition}", "density", item, context)
        mass = density.value * measures(body.solid).volume / 1e9
        texts = {"Mass": f"{float(f'{mass:.6g}'):.4g} kg{mark}", "Mass from": density.source}
        self.add_attributes(texts, definition, context)

    def add_validation(self, product: Assembly | Body, shape: str, context: str) -> None:
        """Geometric validation properties, by which an importer checks that it has lost nothing."""
        found = measures_of(product)
        volume, area = (reals([float(f"{size:.9g}")], _MEASURE_PLACES) for size in (found.volume, found.area))
        measure = "MEASURE_REPRESENTATION_ITEM"
        items = {
            "volume": f"{measure}('volume measure',VOLUME_MEASURE({volume}),{self._volume_unit})",
            "surface area": f"{measure}('surface area measure',AREA_MEASURE({area}),{self._area_unit})",
            "centroid": f"CARTESIAN_POINT('centre point',({reals(found.centre, _MEASURE_PLACES)}))",
        }
        for name, item in items.items():
            self._property(f"'geometric validation property','{name}',{shape}", name, item, context)

    def _property(self, arguments: str, name: str, item: str, context: str) -> str:
        add = self._add
        definition = add(f"PROPERTY_DEFINITION({arguments})")
        representation = add(f"REPRESENTATION('{name}',({add(item)}),{context})")
        add(f"PROPERTY_DEFINITION_REPRESENTATION({definition},{representation})")
        return definition

    def _unit(self, powers: Mapping[str, int]) -> str:
        elements = [self._add(f"DERIVED_UNIT_ELEMENT({unit},{power}.)") for unit, power in powers.items()]
        return self._add(f"DERIVED_UNIT(({','.join(elements)}))")
