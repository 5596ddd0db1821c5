"""Programs from outside, which `.ci/run` installs and a developer may lack."""

import os
import shutil

import pytest


def program(name, how_to_get):
    """The program's path. Without it the test is skipped, except in CI, where it fails."""
    path = shutil.which(name)
    if path is None:
        missing(f"{name} is not installed: {how_to_get}")
    return path


def missing(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
