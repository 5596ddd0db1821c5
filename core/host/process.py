"""Settings for the processes that are ours: commands and workers. The Python API leaves its caller's alone."""

import atexit
import gc
import sys
from importlib.util import find_spec, module_from_spec
from types import ModuleType

_ALLOCATIONS_BETWEEN_COLLECTIONS = 200_000


def tune_process() -> None:
    # Loading the CAD kernel makes many objects that stay, and the collector would walk them again and again.
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    # The kernel's bindings import all of VTK and use none of it. CadQuery imports the few parts that it needs.
    if "vtk" not in sys.modules and (spec := find_spec("vtk")):
        postponed = module_from_spec(spec)
        postponed.__class__ = _Postponed
        sys.modules["vtk"] = postponed


class _Postponed(ModuleType):
    """A module that runs when it is first asked for what its spec does not tell.

    `importlib.util.LazyLoader` would run it at the next `import` statement.
    """

    def __getattr__(self, name: str) -> object:
        self._run()
        return getattr(self, name)

    def __dir__(self) -> list[str]:
        self._run()
        return dir(self)

    def _run(self) -> None:
        assert self.__spec__ and self.__spec__.loader, "it was made from a spec"
        self.__class__ = ModuleType  # type: ignore[assignment]
        self.__spec__.loader.exec_module(self)
