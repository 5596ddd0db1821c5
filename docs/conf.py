"""The manual as a site. `make docs` builds it. The pages themselves stay plain Markdown."""

import re
from pathlib import Path

from sphinx.application import Sphinx

from ballscrew import __version__

project = "ballscrew"
release = __version__
extensions = ["myst_parser"]
myst_heading_anchors = 3  # the same anchors as in a repository's viewer
smartquotes = False  # they would turn --json into a dash, and inches into quotation marks
html_theme = "furo"
html_show_copyright = False
html_copy_source = False


def front_page() -> str:
    """The README, with its links as seen from docs/, and the navigation that its tables of pages describe."""
    readme = (Path(__file__).parents[1] / "README.md").read_text(encoding="utf-8")
    text = re.sub(r"\]\((?!https?:|#)", "](../", readme).replace("](../docs/", "](")
    for caption, table in re.findall(r"^### (.*)\n\n((?:\|.*\n)+)", text.partition("## Manual")[2], re.M):
        pages = "\n".join(re.findall(r"\]\(([\w/-]+)\.md\)", table))
        text += f"\n```{{toctree}}\n:hidden:\n:caption: {caption}\n\n{pages}\n```\n"
    return text


def prepare_page(app: Sphinx, name: str, source: list[str]) -> None:
    text = front_page() if name == "index" else source[0]
    source[0] = text.replace("```csv\n", "```text\n")  # Pygments has no colours for CSV, and would warn


def setup(app: Sphinx) -> None:
    app.connect("source-read", prepare_page)
