"""The left column: the job's inputs, built from the sections that the products describe."""

import re
from collections.abc import Awaitable, Callable

from nicegui import ui

from ballscrew.host import host
from ballscrew.views.entries import PRODUCT, Entries, Input, Section, sections

CODE = "unit.code"
_LOOK = "dense outlined stack-label hide-bottom-space no-error-icon"


class Field:
    def __init__(self, line: Input, text: str, edited: Callable[[str, str], None]) -> None:
        self._line = line
        self.element: ui.select | ui.input
        if line.choices:
            choices = list(dict.fromkeys(filter(None, (*line.choices, text))))
            self.element = ui.select(choices, label=line.label, value=text or None, clearable=True)
            self.element.props("options-dense clear-icon=close")
        else:
            self.element = (ui.textarea if line.multiline else ui.input)(line.label, value=text)
            self.element.props("debounce=400 spellcheck=false autocomplete=off")
        self.element.props(_LOOK).without_auto_validation()
        self.element.classes("wide" if line.multiline else "")
        self.element.props.update({"data-key": line.key, "title": line.help})
        self.element.on_value_change(lambda event: edited(line.key, event.value or ""))
        self.suggest("")

    def suggest(self, settled: str) -> None:
        """Show in grey what an empty input comes to, and the unit unless the text brings its own."""
        line, text = self._line, self.element.value or ""
        shown = line.help if line.multiline else settled or line.default
        if line.choices:
            self.element.props["display-value"] = text or shown
            self.element.classes(add="" if text else "open", remove="open" if text else "")
        else:
            self.element.props["placeholder"] = shown
            self.element.props["suffix"] = line.unit if re.fullmatch(r"[-+0-9.,e ]*", text) else ""


class Form:
    def __init__(
        self,
        edited: Callable[[str, str], None],
        product_chosen: Callable[[str], Awaitable[None]],
        code_entered: Callable[[str], None],
    ) -> None:
        self._edited, self._product_chosen = edited, product_chosen
        self.fields: dict[str, Field] = {}
        self._expansions: dict[str, ui.expansion] = {}
        self._homes: dict[str, str] = {}  # each key's section
        self.product: str | None = None
        ui.label("Axis").classes("heading")
        self._axis = ui.element()
        ui.label("Unit").classes("heading")
        with ui.element().classes("fields"):
            titles = {name: product.title for name, product in host().products.items()}
            self._products = ui.select(
                titles, label="Product", on_change=lambda event: self._chose(event.value)
            )
            self._products.props(f"{_LOOK} options-dense data-key={PRODUCT}").classes("wide")
            self.code = ui.input("Order code", placeholder="Paste a vendor's code and press Enter")
            self.code.props(f"{_LOOK} data-key={CODE} spellcheck=false autocomplete=off").classes("wide")
            self.code.on("keydown.enter", lambda: code_entered(self.code.value or ""))
        self._unit = ui.element()

    def show(self, entries: Entries, *, axis: bool) -> None:
        """Build the unit's inputs anew. The axis's only on request: the user may be typing in them."""
        self.product = entries.get(PRODUCT)
        self._products.value = self.product
        self._unit.clear()
        self.fields = {key: field for key, field in self.fields.items() if _is_axis(key) and not axis}
        if axis:
            self._axis.clear()
        for section in sections(host().product(self.product) if self.product else None):
            of_axis = _is_axis(section.inputs[0].key)
            if axis or not of_axis:
                with self._axis if of_axis else self._unit:
                    self._add(section, entries)

    def show_messages(self, messages: dict[str, str]) -> None:
        for key, field in self.fields.items():
            field.element.error = messages.get(key)
            if key in messages and self._homes[key] in self._expansions:
                self._expansions[self._homes[key]].open()

    def suggest(self, settled: Entries) -> None:
        for key, field in self.fields.items():
            field.suggest(settled.get(key, ""))

    def _add(self, section: Section, entries: Entries) -> None:
        box = ui.element()
        if not section.expanded:
            before = self._expansions.get(section.title)
            filled = any(entries.get(line.key) for line in section.inputs if line.key != "name")
            box = ui.expansion(section.title, value=filled or bool(before and before.value)).props("dense")
            self._expansions[section.title] = box
        with box, ui.element().classes("fields"):
            for line in section.inputs:
                self.fields[line.key] = Field(line, entries.get(line.key, ""), self._edited)
                self._homes[line.key] = section.title

    def _chose(self, product: str | None) -> Awaitable[None] | None:
        if not product or product == self.product:  # `show` has set it
            return None
        self.product = product
        return self._product_chosen(product)


def _is_axis(key: str) -> bool:
    return key.startswith("application.")
