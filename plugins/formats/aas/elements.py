"""Build the elements of a template by their names. An empty element is written only if the template demands it."""

import datetime
import re
import tomllib
import uuid
from collections.abc import Iterable
from functools import cache
from importlib.resources import files

from basyx.aas import model

from ballscrew.records.design import Design
from ballscrew.values import Value

Element = model.SubmodelElement
Elements = Iterable[Element | None]

_LONGEST_TEXT = 1023  # in the metamodel, for a text with a language
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def identifier(*names: str) -> str:
    """An identifier that depends only on these names. It is a UUID, because we know no domain to build it from."""
    return uuid.uuid5(uuid.NAMESPACE_URL, "\n".join(("ballscrew", *names))).urn


def part_number(design: Design) -> str:
    return design.job.plm.part_number or design.job.name


def asset_id(design: Design) -> str:
    return identifier(design.job.plm.company or "", part_number(design), design.sizing.designation)


def reference(semantic_id: str) -> model.ExternalReference:
    return model.ExternalReference((model.Key(model.KeyTypes.GLOBAL_REFERENCE, semantic_id),))


def clean(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", text)


def english(text: str) -> model.MultiLanguageTextType | None:
    short = text if len(text) <= _LONGEST_TEXT else f"{text[: _LONGEST_TEXT - 1]}…"
    return model.MultiLanguageTextType({"en": clean(short)}) if text else None


def rounded(number: float) -> float:
    """The number without its last digits, which depend on the platform."""
    return float(f"{number:.8g}") + 0.0


def measured(name: str, semantic_id: str, value: Value, note: str, scale: float = 1) -> model.Property:
    """A value as a property. An estimate is marked in qualifiers for programs, and in the description for people."""
    qualifiers = [model.Qualifier("Origin", str, value.origin, kind=model.QualifierKind.VALUE_QUALIFIER)]
    if value.estimated:
        low, high = rounded(value.low * scale), rounded(value.high * scale)
        note = f"Estimated: {low:g} to {high:g}. {note}"
        qualifiers += [
            model.Qualifier(end, float, number, kind=model.QualifierKind.VALUE_QUALIFIER)
            for end, number in (("EstimateLow", low), ("EstimateHigh", high))
        ]
    return model.Property(
        name,
        float,
        rounded(value.value * scale),
        semantic_id=reference(semantic_id),
        description=english(note.strip()),
        qualifier=qualifiers,
    )


@cache
def _identifiers() -> dict[str, dict[str, str]]:
    return tomllib.loads(files(__package__).joinpath("identifiers.toml").read_text(encoding="utf-8"))


class Template:
    """A submodel template. An element's name may end in a number (Message01). A list's entries are named `LIST[]`."""

    def __init__(self, name: str) -> None:
        self.name = name

    def id_of(self, name: str) -> str:
        return _identifiers()[self.name][name.rstrip("0123456789")]

    def _named(self, name: str) -> tuple[str | None, model.ExternalReference]:
        return None if name.endswith("[]") else name, reference(self.id_of(name))

    def submodel(self, id: str, elements: Elements) -> model.Submodel:
        template = model.ModelReference(
            (model.Key(model.KeyTypes.SUBMODEL, self.id_of(self.name)),), model.Submodel
        )
        return model.Submodel(identifier(id, self.name), _known(elements), self.name, semantic_id=template)

    def collection(self, name: str, elements: Elements, note: str = "") -> model.SubmodelElementCollection:
        id_short, semantic_id = self._named(name)
        return model.SubmodelElementCollection(
            id_short, _known(elements), semantic_id=semantic_id, description=english(note)
        )

    def listing(self, name: str, entries: Iterable[Element]) -> Element:
        first, *_ = entries = list(entries)
        return model.SubmodelElementList(
            name,
            type(first),
            entries,
            semantic_id_list_element=first.semantic_id,
            value_type_list_element=first.value_type if isinstance(first, model.Property) else None,
            semantic_id=reference(self.id_of(name)),
        )

    def entity(self, name: str, elements: Elements, note: str = "", asset: str | None = None) -> model.Entity:
        kind = model.EntityType.SELF_MANAGED_ENTITY if asset else model.EntityType.CO_MANAGED_ENTITY
        semantic_id = reference(self.id_of(name))
        return model.Entity(
            name,
            kind,
            _known(elements),
            global_asset_id=asset,
            semantic_id=semantic_id,
            description=english(note),
        )

    def typed(
        self, name: str, kind: model.DataTypeDefXsd, value: model.ValueDataType | None, note: str = ""
    ) -> model.Property:
        id_short, semantic_id = self._named(name)
        return model.Property(id_short, kind, value, semantic_id=semantic_id, description=english(note))

    def text(self, name: str, text: str | None, note: str = "") -> model.Property:
        return self.typed(name, str, clean(text) if text else None, note)

    def date(self, name: str, date: datetime.date | None) -> model.Property:
        return self.typed(name, model.datatypes.Date, date and model.datatypes.Date(*date.timetuple()[:3]))

    def prose(self, name: str, text: str) -> model.MultiLanguageProperty:
        return model.MultiLanguageProperty(name, english(text), semantic_id=reference(self.id_of(name)))

    def number(self, name: str, value: Value | None, note: str, scale: float = 1) -> model.Property | None:
        """A value as a property. `scale` converts from our unit to the template's unit, which `note` names."""
        return measured(name, self.id_of(name), value, note, scale) if value else None

    def file(self, name: str, path: str, content_type: str) -> model.File:
        id_short, semantic_id = self._named(name)
        return model.File(id_short, content_type, path, semantic_id=semantic_id)


def _known(elements: Elements) -> list[Element]:
    return [element for element in elements if element is not None]
