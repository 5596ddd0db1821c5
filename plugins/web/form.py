"""The inputs of one step, built from the sections that the products describe."""

import json
from functools import partial

from nicegui import ui

from ballscrew.errors import BallscrewError
from ballscrew.host import host
from ballscrew.plugins.web.columns import ColumnDialog
from ballscrew.plugins.web.fields import LOOK, Field, is_list
from ballscrew.plugins.web.grid import Grid
from ballscrew.plugins.web.work import Work
from ballscrew.views.editing import datasheets, units
from ballscrew.views.editing.showing import InputPresenter
from ballscrew.views.editing.steps import shown_sections
from ballscrew.views.editing.ways import WAY_CHANGES, Ways, ways_of
from ballscrew.views.editing.wording import as_text, worded
from ballscrew.views.entries import PRODUCT, messages_by_key, within
from ballscrew.views.form_sections import Section
from ballscrew.views.open_fields import OpenField

CODE = "unit.code"
_EXAMPLES = "Tinted figures are examples. Replace them with your own."
_HINTS = {
    "axis": _EXAMPLES,
    "motion": _EXAMPLES,
    "options": "Tinted options were chosen for you, and follow when you change another. Grey ones are defaults.",
    "guide": "The parts to make are listed under Parts, beside this form. The download has their models and drawings.",
    "datasheet": "The maker's figures replace our estimates. They stay with the screw that you type them for. "
    "The picture marks those letters that are dimensions. Click it to enlarge it.",
}


class Form(ui.element):
    def __init__(self, work: Work, dialog: ColumnDialog) -> None:
        super().__init__()
        self._work, self._dialog = work, dialog
        self._inputs: dict[str, Field | Grid] = {}
        self._expansions: dict[str, ui.expansion] = {}  # by the key of an input in it
        self._layout: object = None

    def show(self, step: str, presenter: InputPresenter, lettered: list[OpenField]) -> None:
        """Show a step. The form is built again only if it needs other inputs, because the user may be typing."""
        draft = self._work.draft
        sections = shown_sections(draft, step, lettered)
        lines = [
            (line.key, line.label, is_list(line, presenter(line)))
            for section in sections
            for line in section.inputs
        ]
        heads = {"options": draft.entries.get(PRODUCT), "datasheet": datasheets.kept_datasheets(draft)}
        layout = step, draft.units, ways_of(draft, step), heads.get(step), lines
        if layout != self._layout:
            self._layout, self._inputs, self._expansions = layout, {}, {}
            with self.clear():
                self._add_head(step)
                for section in sections:
                    self._add(section, presenter)
                ui.label(_HINTS.get(step, "")).classes("remark")
        for item in self._inputs.values():
            item.show() if isinstance(item, Grid) else item.show(presenter(item.line))

    def show_error(self, error: BallscrewError | None) -> None:
        messages = messages_by_key(error, self._inputs) if error else {}
        for key, item in self._inputs.items():
            item.show_message(worded(self._work.draft, messages.get(key, "")))
            if key in messages and key in self._expansions:
                self._expansions[key].open()

    def focus(self, key: str) -> None:
        """Bring the input for this key into view, or the first input of this table."""
        found = key if key in self._inputs else next((own for own in self._inputs if within(own, key)), key)
        if found in self._expansions:
            self._expansions[found].open()
        self.client.run_javascript(f"showInput({json.dumps(found)})")

    def _add(self, section: Section, presenter: InputPresenter) -> None:
        if section.expanded:
            ui.label(section.title).classes("heading").visible = (
                section.step == "motor" or not section.inputs[0].is_table
            )
            box = ui.element()
        else:
            used = any(line.key in self._work.draft.entries for line in section.inputs)
            box = expansion = ui.expansion(section.title, value=used).props("dense")
            self._expansions |= {line.key: expansion for line in section.inputs}
        with box, ui.element().classes(f"fields {section.step}"):
            for line in section.inputs:
                self._inputs[line.key] = (
                    Grid(line, self._work, self._dialog, titled=section.step != "motion")
                    if line.is_table
                    else Field(line, presenter(line), self._work)
                )

    def _add_head(self, step: str) -> None:
        draft = self._work.draft
        if ways := ways_of(draft, step):
            self._add_cards(ways)
        elif step == "options":
            self._add_product()
        elif step == "datasheet":
            for name in datasheets.kept_datasheets(draft):
                with ui.element().classes("bar"):
                    ui.label(f"Set aside: {name}").classes("remark")
                    use = partial(self._work.apply, partial(datasheets.with_kept_datasheet, name=name))
                    ui.button("It holds for this unit too", on_click=lambda use=use: use()).props(
                        "flat dense no-caps"
                    )

    def _add_cards(self, ways: Ways) -> None:
        change = WAY_CHANGES[ways.change]
        with ui.element().classes("cards").props(f"role=group aria-label='{ways.label}'"):
            for name, title in ways.titles.items():
                with ui.element("button").classes("current" * (name == ways.current)) as card:
                    ui.label(title).classes("caption")
                    ui.label(ways.summaries.get(name, "")).classes("remark")
                card.props(f"data-key={ways.change}-{name} aria-pressed={str(name == ways.current).lower()}")
                card.on(
                    "click", lambda name=name: self._work.apply(lambda draft: change(draft, name)), args=[]
                )

    def _add_product(self) -> None:
        def refuse(error: BallscrewError) -> None:
            messages = messages_by_key(error, {CODE}).values()
            code.error = " ".join(as_text(worded(self._work.draft, message)) for message in messages)

        async def read_code() -> None:
            text, code.error = code.value or "", None
            if text.strip():
                await self._work.apply(partial(units.with_code, code=text), failed=refuse)
                if not code.error and not code.is_deleted:
                    code.value = ""  # it is spelt out below, where it can be changed

        with ui.element().classes("fields options"):
            titles = {name: product.title for name, product in host().products.items()}
            name = self._work.draft.entries.get(PRODUCT)
            products = ui.select(titles, label="Product", value=name if name in titles else None)
            products.props(f"{LOOK} options-dense data-key={PRODUCT}").classes("wide")
            products.on_value_change(
                lambda event: self._work.apply(partial(units.with_product, name=event.value))
            )
            code = ui.input("Order code", placeholder="Or paste a vendor's code and press Enter")
            code.props(f"{LOOK} data-key={CODE} spellcheck=false autocomplete=off").classes("wide")
            code.without_auto_validation().validation = {}
            code.on("keydown.enter", read_code)
