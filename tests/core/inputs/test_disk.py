import errno
import os

import pytest

import ballscrew
from ballscrew.inputs.disk import extended, save_file


def fail(code):
    def raising(*arguments):
        raise OSError(code, os.strerror(code))

    return raising


def test_a_full_disk_leaves_no_stub_and_keeps_the_old_file(tmp_path, monkeypatch):
    save_file(tmp_path / "old", b"old")
    monkeypatch.setattr(os, "fsync", fail(errno.ENOSPC))
    for name in ("old", "new"):
        with pytest.raises(ballscrew.InputError, match=f"{name}: cannot be written: .* Make room"):
            save_file(tmp_path / name, b"new", replace=name == "old")
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"old": b"old"}


@pytest.mark.parametrize("links", [True, False])
def test_a_file_is_replaced_only_on_request(tmp_path, monkeypatch, links):
    if not links:
        monkeypatch.setattr(os, "link", fail(errno.EPERM))
    save_file(tmp_path / "job", b"first")
    with pytest.raises(ballscrew.InputError, match="Choose a new file name"):
        save_file(tmp_path / "job", b"second")
    assert (tmp_path / "job").read_bytes() == b"first"
    save_file(tmp_path / "job", b"third", replace=True)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"third"]


def test_the_forms_of_long_windows_paths():
    assert extended(r"C:\cad") == extended(r"\\?\C:\cad") == r"\\?\C:\cad"
    assert extended(r"\\server\cad\a") == r"\\?\UNC\server\cad\a"
