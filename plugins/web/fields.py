"""One input of the form."""

from nicegui import events, ui

from ballscrew.plugins.web.work import Work
from ballscrew.views.editing.changes import edited
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.editing.showing import Shown, entry_for
from ballscrew.views.editing.wording import Words, as_text
from ballscrew.views.entries import LIBRARY, MOTOR
from ballscrew.views.entries_rows import unit_in
from ballscrew.views.form_sections import Input

LOOK = "dense outlined stack-label hide-bottom-space no-error-icon"
_LONG_LIST = 12  # a list with so many choices can be narrowed by typing


def is_list(line: Input, shown: Shown) -> bool:
    return bool(line.choices or shown.options)


class Field:
    def __init__(self, line: Input, shown: Shown, work: Work) -> None:
        self.line, self._work = line, work
        self._showing = self._typed = False
        self._entry = work.draft.texts.get(line.key, "")
        self._searches = len(line.choices) >= _LONG_LIST
        self.element: ui.select | ui.input
        if is_list(line, shown):
            self.element = ui.select(
                shown.options,
                label=line.label,
                value=shown.text if shown.text in shown.options else None,
                clearable=True,
                with_input=self._searches,
                new_value_mode="add-unique" if self._searches else None,
                key_generator=(lambda text: text) if self._searches else None,
            )
            self.element.props("options-dense clear-icon=close")
        else:
            self.element = (ui.textarea if line.multiline else ui.input)(line.label, value=shown.text)
            self.element.props("spellcheck=false autocomplete=off" + " rows=2" * line.multiline)
            for event in ("blur", "keydown.enter"):
                self.element.on(event, self._finished, args=[])
        self.element.props(LOOK).without_auto_validation().validation = {}  # or older NiceGUI shows no error
        self.element.classes("wide" if line.multiline or line.key in (MOTOR, LIBRARY) else "")
        self.element.props.update({"data-key": line.key, "title": line.help})
        self.element.on_value_change(self._changed)
        self.show(shown)

    def show(self, shown: Shown) -> None:
        """Update the input. Its text is replaced only if the draft's entry has changed, as the user may be typing."""
        element, entry = self.element, self._work.draft.texts.get(self.line.key, "")
        self._showing = True
        if isinstance(element, ui.select):
            value = next((text for text in (shown.text, entry) if text in shown.options), None)
            if (element.options, element.value) != (shown.options, value):
                element.set_options(dict(shown.options), value=value)
            self._set("placeholder", "" if value else shown.hint)
            if not self._searches:
                self._set("display-value", shown.options.get(value or "", shown.hint))
        else:
            if entry != self._entry:
                element.value = shown.text
            self._set("placeholder", shown.hint)
            self._set("suffix", "" if element.value and unit_in(element.value) != "" else shown.unit)
        for style, applies in (("open", not entry), ("filled", shown.is_filled)):
            if applies != (style in element.classes):
                element.classes(toggle=style)
        self._showing, self._entry = False, entry

    def show_message(self, message: Words) -> None:
        self.element.error = as_text(message) or None

    def _set(self, prop: str, value: str) -> None:
        if self.element.props.get(prop) != value:
            self.element.props[prop] = value

    def _changed(self, event: "events.ValueChangeEventArguments[str | None]") -> object:
        if self._showing:  # this is no coroutine, because the flag would be reset before it ran
            return None
        final, key = isinstance(self.element, ui.select), self.line.key
        entry = entry_for(self._work.draft, key, event.value or "")
        self._entry, self._typed = entry if entry.strip() else "", not final
        return self._work.apply(
            lambda draft: edited(draft, {key: entry}, final=final), typing="" if final else key
        )

    async def _finished(self) -> None:
        def finish(draft: Draft) -> Change:
            return edited(draft, {self.line.key: draft.texts.get(self.line.key, "")})

        if self._typed:
            self._typed = False
            await self._work.apply(finish, typing=self.line.key)
            self._work.history.end_step()
