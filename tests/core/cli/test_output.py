import io
import sys

import pytest

from ballscrew.cli import main
from ballscrew.cli.common import spelt_out
from support.jobs import ROOT, run


def test_a_pipe_in_a_legacy_code_page_loses_no_sign(monkeypatch):
    job = str(ROOT / "examples" / "aok-handling.toml")
    pipe = io.TextIOWrapper(io.BytesIO(), "cp1252")
    monkeypatch.setattr(sys, "stdout", pipe)
    with pytest.raises(SystemExit):
        main(["size", job, "--values"])
    pipe.flush()
    text = pipe.buffer.getvalue().decode("cp1252")
    assert "10^7" in text and "?" not in text and "\\u" not in text


def test_a_power_is_spelt_out_whole():
    assert spelt_out("10¹⁰ · 10⁻³ m² ≤ π Δ", "cp1252") == "10^10 · 10^-3 m² <= pi Delta"
    assert spelt_out("5 µm² · Ø16", "ascii") == "5 um^2 * dia.16"


def test_a_code_page_is_named_on_the_command_line(tmp_path):
    text = 'application.stroke = 500\nunit = {product = "aok", screw = "32x20"}\nplm.title = "Портал"'
    (tmp_path / "job.toml").write_bytes(text.encode("cp1251"))
    assert "\\u041f\\u043e" in run("size", tmp_path / "job.toml", "--json", "--encoding", "windows-1251").out
    assert "--encoding" in run("size", tmp_path / "job.toml").err
    assert (
        "--encoding: 'hex' is not a code page" in run("size", tmp_path / "job.toml", "--encoding", "hex").err
    )
