"""Technical Data, IDTA 02003, and the bill of materials, IDTA 02011."""

import re
from collections.abc import Iterable, Iterator
from urllib.parse import quote

from basyx.aas import model
from basyx.aas.model.base import DataTypeIEC61360, DefinitionTypeIEC61360, PreferredNameTypeIEC61360
from basyx.aas.model.concept import ConceptDescription

from ballscrew.messages import Message
from ballscrew.plugins.formats.aas.elements import (
    Element,
    Template,
    asset_id,
    clean,
    english,
    measured,
    reference,
)
from ballscrew.plugins.formats.properties import identity, with_attributes
from ballscrew.records.design import Design
from ballscrew.values import Value
from ballscrew.views.display import convert, label

_DATA, _BOM = Template("TechnicalData"), Template("HierarchicalStructures")
_IEC_61360 = "https://admin-shell.io/DataSpecificationTemplates/DataSpecificationIec61360/3"


def naming(template: Template, design: Design) -> list[Element]:
    """The maker's names for the unit, which two templates ask for in the same way."""
    product, unit = design.choice.product, design.choice.unit
    code = unit.designation if design.choice.has_order_code else None
    return [
        template.text("ManufacturerName", product.maker),
        template.prose("ManufacturerProductDesignation", unit.designation),
        template.text("ManufacturerArticleNumber", None),
        template.text("ManufacturerOrderCode", code, Message(*unit.to_confirm)),
    ]


def technical_data(design: Design, id: str) -> model.Submodel:
    values = design.choice.worksheet.values
    figures = [
        measured(short, _concept_id(name, value), value, value.source)
        for short, (name, value) in zip(_id_shorts(values), values.items(), strict=True)
    ]
    stated = {name: text for name, text in identity(design).items() if text}
    facts = with_attributes(design, stated | {"Verdict": design.sizing.outcome})
    arbitrary = reference(_DATA.id_of("ArbitraryProperty"))
    texts = [
        model.Property(short, str, clean(text) or None, description=english(name), semantic_id=arbitrary)
        for short, (name, text) in zip(_id_shorts(facts), facts.items(), strict=True)
    ]
    sections = [
        _DATA.collection("Section01", texts, "The part and its verdict"),
        _DATA.collection("Section02", figures, "The unit's ratings and their use in this application"),
    ]
    areas = _DATA.listing("TechnicalPropertyAreas", [_DATA.collection("TechnicalPropertyAreas[]", sections)])
    return _DATA.submodel(id, [_DATA.collection("GeneralInformation", naming(_DATA, design)), areas])


def concepts(design: Design) -> Iterator[ConceptDescription]:
    """The concept descriptions, which give each figure of the technical data its name and unit."""
    for name, value in design.choice.worksheet.values.items():
        unit = convert(1, value.unit)[1]
        content = model.DataSpecificationIEC61360(
            PreferredNameTypeIEC61360({"en": label(name)}),
            DataTypeIEC61360.REAL_MEASURE if unit else DataTypeIEC61360.REAL_COUNT,
            DefinitionTypeIEC61360({"en": f"The value {name} of ballscrew's sizing sidecar"}),
            unit=unit or None,
        )
        specification = model.EmbeddedDataSpecification(reference(_IEC_61360), content)
        yield ConceptDescription(_concept_id(name, value), embedded_data_specifications=[specification])


def _concept_id(name: str, value: Value) -> str:
    """The concept's identifier. It includes the unit, because a required life can be given in several units."""
    return f"urn:ballscrew:value:{quote(name, safe='')}:{quote(value.unit, safe='')}"


def _id_shorts(names: Iterable[str]) -> list[str]:
    """
    >>> _id_shorts(["life_hours", "Life hours", "2nd", "重量"])
    ['LifeHours', 'LifeHours_2', 'Item2nd', 'Item']
    """
    shorts: list[str] = []
    for place, name in enumerate(names, 1):
        short = "".join(word.capitalize() for word in re.findall("[A-Za-z0-9]+", name))[:100]
        short = short if re.match("[A-Z].", short) else f"Item{short}"
        shorts.append(f"{short}_{place}" if short in shorts else short)
    return shorts


def bill_of_materials(design: Design, id: str) -> model.Submodel:
    """One node for each balloon of the drawing. The parts have no shells of their own, so they are co-managed."""
    count: type[int] = model.datatypes.UnsignedLong
    nodes = [
        _BOM.entity(
            f"Node{line.item:02}",
            [_BOM.typed("BulkCount", count, count(line.quantity))],
            f"{line.description} ({line.part_number})" if line.part_number else line.description,
        )
        for line in design.sizing.bom
    ]
    whole = _BOM.entity("EntryNode", nodes, design.sizing.designation, asset_id(design))
    submodel = _BOM.submodel(id, [whole, _BOM.text("ArcheType", "OneDown")])
    for node in nodes:
        ends = model.ModelReference.from_referable(whole), model.ModelReference.from_referable(node)
        name = str(node.id_short).replace("Node", "HasPart")
        whole.statement.add(model.RelationshipElement(name, *ends, semantic_id=reference(_BOM.id_of(name))))
    return submodel
