"""The inputs of one step, built from the sections that the products describe."""

from collections.abc import Callable, Iterable
from functools import partial

from nicegui import ui

from ballscrew.errors import BallscrewError
from ballscrew.host import host
from ballscrew.plugins.web.fields import LOOK, Field, is_list
from ballscrew.plugins.web.grid import Grid
from ballscrew.plugins.web.work import Step, Work
from ballscrew.views.axes import KINDS
from ballscrew.views.editing import changes, sheets, units
from ballscrew.views.editing.motors import MOTOR_WAYS, motor_way
from ballscrew.views.editing.showing import InputPresenter
from ballscrew.views.editing.steps import shown_sections
from ballscrew.views.entries import PRODUCT, messages_by_key
from ballscrew.views.form_sections import Section
from ballscrew.views.open_fields import OpenField

CODE = "unit.code"
_EXAMPLES = "Tinted figures are examples. Replace them with your own."
_HINTS = {
    "axis": _EXAMPLES,
    "motion": _EXAMPLES,
    "options": "Tinted options were chosen for you, and follow when you change another. Grey ones are defaults.",
    "datasheet": "The maker's figures replace our estimates. They stay with the screw that you type them for. "
    "The figure marks those letters that are dimensions; click it to enlarge it.",
}


class Form(ui.element):
    def __init__(self, work: Work) -> None:
        super().__init__()
        self._work = work
        self._inputs: dict[str, Field | Grid] = {}
        self._expansions: dict[str, ui.expansion] = {}  # by the key of an input in it
        self._layout: object = None

    def show(self, step: str, presenter: InputPresenter, lettered: list[OpenField]) -> None:
        """Built anew only when other inputs are needed: the user may be typing in these."""
        draft = self._work.draft
        sections = shown_sections(draft, step, lettered)
        lines = [
            (line.key, is_list(line, presenter(line))) for section in sections for line in section.inputs
        ]
        heads = {
            "axis": draft.kind,
            "motion": changes.motion_of(draft),
            "options": draft.entries.get(PRODUCT),
            "datasheet": sheets.kept_sheets(draft),
        }
        layout = step, draft.units, heads.get(step), lines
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
            item.show_message(messages.get(key, ""))
            if key in messages and key in self._expansions:
                self._expansions[key].open()

    def _add(self, section: Section, presenter: InputPresenter) -> None:
        if section.expanded:
            ui.label(section.title).classes("heading").visible = not section.inputs[0].is_table
            box = ui.element()
        else:
            used = any(line.key in self._work.draft.entries for line in section.inputs)
            box = expansion = ui.expansion(section.title, value=used).props("dense")
            self._expansions |= {line.key: expansion for line in section.inputs}
        with box, ui.element().classes(f"fields {section.step}"):
            for line in section.inputs:
                self._inputs[line.key] = (
                    Grid(line, self._work, titled=section.step != "motion")
                    if line.is_table
                    else Field(line, presenter(line), self._work)
                )

    def _add_head(self, step: str) -> None:
        draft = self._work.draft
        if step == "axis":
            kinds = ((name, kind.title, kind.summary) for name, kind in KINDS.items())
            self._add_cards(kinds, draft.kind, lambda name: partial(changes.with_kind, name=name))
        elif step == "motion":
            motions = ((name, title, "") for name, title in changes.MOTIONS.items())
            self._add_cards(
                motions, changes.motion_of(draft), lambda name: partial(changes.with_motion, name=name)
            )
        elif step == "motor":
            ways = ((name, title, "") for name, title in MOTOR_WAYS.items())
            self._add_cards(ways, motor_way(draft), lambda name: partial(changes.with_motor_way, name=name))
        elif step == "options":
            self._add_product()
        elif step == "datasheet":
            for name in sheets.kept_sheets(draft):
                with ui.element().classes("bar"):
                    ui.label(f"Set aside: {name}").classes("remark")
                    use = partial(self._work.apply, partial(sheets.with_kept_sheet, name=name))
                    ui.button("It holds for this unit too", on_click=lambda use=use: use()).props(
                        "flat dense no-caps"
                    )

    def _add_cards(
        self, cards: Iterable[tuple[str, str, str]], current: str, step: Callable[[str], Step]
    ) -> None:
        with ui.element().classes("cards"):
            for name, title, summary in cards:
                with ui.element("button").classes("current" * (name == current)) as card:
                    ui.label(title).classes("caption")
                    ui.label(summary).classes("remark")
                card.on("click", lambda name=name: self._work.apply(step(name)), args=[])

    def _add_product(self) -> None:
        def refuse(error: BallscrewError) -> None:
            code.error = " ".join(messages_by_key(error, {CODE}).values())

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
