import json

import cadquery as cq
import pytest
import typer
from typer.testing import CliRunner

from ballscrew.plugins.measure import ballscrew_commands


@pytest.fixture
def run():
    app = typer.Typer()
    app.callback()(lambda: None)
    ballscrew_commands(app)
    return lambda *words: CliRunner().invoke(app, [str(word) for word in words], catch_exceptions=False)


@pytest.fixture
def saved(tmp_path):
    """Writes a shape as STEP, lying anyhow."""

    def save(shape):
        shape = shape.val() if isinstance(shape, cq.Workplane) else shape
        path = tmp_path / "Platte ä.step"
        shape.rotate((0, 0, 0), (1, 2, 3), 67).translate((120, -45, 800)).exportStep(str(path))
        return path

    return save


@pytest.fixture
def measured(run, saved):
    def measure(shape, *words):
        result = run("measure", saved(shape), "--json", *words)
        found = json.loads(result.stdout)
        assert result.exit_code == (not found.get("match", True))
        return found

    return measure
