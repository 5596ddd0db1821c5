import subprocess
import sys

import pytest

KERNEL = "import sys, ballscrew.host.process; ballscrew.host.process.tune_process(); import ballscrew.geometry.kernel\n"


def printed(script):
    done = subprocess.run([sys.executable, "-c", KERNEL + script], capture_output=True, text=True)
    return done.stdout + done.stderr


def test_the_kernel_loads_without_the_whole_of_vtk():
    assert printed("print('vtkmodules.vtkChartsCore' in sys.modules)") == "False\n"


@pytest.mark.parametrize(
    "use",
    [
        "import vtk; points = vtk.vtkPoints()",
        "from vtk import *; points = vtkPoints()",
        "import vtk.util.numpy_support; points = vtk.vtkPoints()",
    ],
)
def test_a_plugin_that_uses_vtk_still_gets_it(use):
    assert printed(f"{use}; print(points.GetClassName())") == "vtkPoints\n"


def test_vtk_can_be_found_and_tells_its_version():
    script = (
        "import importlib.metadata, importlib.util, pathlib, vtk\n"
        "print(pathlib.Path(importlib.util.find_spec('vtk').origin).name, 'vtkPoints' in dir(vtk))\n"
        "print(vtk.__version__ == importlib.metadata.version('vtk'))"
    )
    assert printed(script) == "vtk.py True\nTrue\n"
