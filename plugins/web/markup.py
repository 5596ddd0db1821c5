"""Build HTML. A table is sent as one text, because an element for each cell would take longer than the sizing."""

from collections.abc import Iterable

from markupsafe import Markup
from nicegui import ui

from ballscrew.views.editing.wording import Words

Content = str | Iterable[str]


def tag(name: str, content: Content = "", style: str = "", /, **attributes: object) -> Markup:
    """An HTML element. Its content and attributes are escaped, except for what this function itself returned."""
    pairs = {"class": style, **{key.replace("_", "-"): value for key, value in attributes.items()}}
    written = Markup().join(
        Markup(' {}="{}"').format(key, value) for key, value in pairs.items() if value != ""
    )
    end = Markup() if name == "input" else Markup("</{}>").format(name)
    return Markup("<{}{}>{}{}").format(name, written, _joined(content), end)


def link(label: str, key: str) -> Markup:
    """A link that leads to the input for this key of the job."""
    return tag("a", label, href="#", data_goto=key)


def linked(words: Words) -> Markup:
    return _joined(link(text, key) if key else text for text, key in words)


class Html(ui.element):
    def __init__(self, content: Content = "") -> None:
        super().__init__()
        self.show(content)

    def show(self, content: Content) -> None:
        if (markup := str(_joined(content))) != self.props.get("innerHTML"):
            self.props["innerHTML"] = markup


def _joined(content: Content) -> Markup:
    return Markup().join([content] if isinstance(content, str) else content)
