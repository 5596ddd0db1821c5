"""Settings for the processes that are ours: commands and workers. The Python API leaves its caller's alone."""

import atexit
import gc
import sys
from importlib import import_module
from types import ModuleType

_ALLOCATIONS_BETWEEN_COLLECTIONS = 200_000


def tune_process() -> None:
    # Loading the CAD kernel makes many objects that stay, and the collector would walk them again and again.
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    # The kernel's bindings import all of VTK and use none of it. CadQuery imports the few parts that it needs.
    sys.modules.setdefault("vtk", _Postponed("vtk"))


class _Postponed(ModuleType):
    """Stands for a module until something is taken from it. `importlib.util.LazyLoader` ends at the next import."""

    def __getattr__(self, name: str) -> object:
        if name.startswith("__") and name not in ("__path__", "__all__"):
            raise AttributeError(name)  # `inspect` and `pickle` ask every module
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]
        self.__dict__.update(vars(import_module(self.__name__)))
        return ModuleType.__getattribute__(self, name)
