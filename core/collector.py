"""The garbage collector's settings, for the processes that are ours. The Python API leaves them alone."""

import atexit
import gc

_ALLOCATIONS_BETWEEN_RUNS = 200_000


def collect_rarely() -> None:
    """Loading the CAD kernel makes many objects that stay. Walking them costs a quarter of an export's time."""
    gc.set_threshold(_ALLOCATIONS_BETWEEN_RUNS)
    atexit.register(gc.freeze)  # or the interpreter walks them several times more as it shuts down
