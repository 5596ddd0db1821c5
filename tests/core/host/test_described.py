from pydantic import Field

from ballscrew.sdk import Table


class Slide(Table):
    width: float = 1
    """Across the
    rails."""
    height: float = 1
    """Of the table."""
    depth: float = Field(1, description="Stated outright.")
    """Gives way."""
    bare: float = 1


class TallSlide(Slide):
    height: float = 2
    """Above the feet."""
    inner: Slide | None = None
    """A second one."""


def descriptions(model):
    return {key: field.get("description") for key, field in model.model_json_schema()["properties"].items()}


def test_a_schema_has_the_docstrings_of_the_class_that_declares_each_field():
    wanted = {
        "width": "Across the rails.",
        "height": "Above the feet.",
        "depth": "Stated outright.",
        "bare": None,
        "inner": "A second one.",
    }
    assert descriptions(TallSlide) == wanted
    assert descriptions(type("MadeAtRunTime", (TallSlide,), {"__module__": __name__})) == wanted
