"""Whether a measured hole is one of ours, or suits it. STEP files show a thread only by a diameter."""

from ballscrew.geometry.fasteners import METRIC, UNIFIED, Screw, screw_for
from ballscrew.model.parts import Holes
from ballscrew.plugins.measure.found import Hole, Step

_CLOSE = 0.05
_LEAST_THREAD = {False: 0.75, True: 0.5}  # in diameters, by whether the screw can run right through
_LEAST_SEAT = 0.2  # under a sunk head, in diameters


def could_be_tapped(diameter: float, screw: Screw) -> bool:
    """Whether the diameter is the thread's nominal one, or lies between its minor diameter and about its tap drill."""
    core = screw.minor - _CLOSE <= diameter <= screw.tap_drill + 0.1 * screw.pitch
    return core or abs(diameter - screw.diameter) <= _CLOSE


def threads_for(diameter: float, *, inch: bool) -> list[Screw]:
    return [screw for screw in (UNIFIED if inch else METRIC) if could_be_tapped(diameter, screw)]


def size_difference(ours: Holes, hole: Hole, steps: list[Step], *, inch: bool) -> str:
    """How the maker's hole differs from ours. `steps` are those of its steps that lie where ours does."""
    screw = screw_for(ours, inch=inch) if ours.thread else None
    same = [
        step
        for step in steps
        if abs(step.diameter - ours.diameter) <= _CLOSE or (screw and could_be_tapped(step.diameter, screw))
    ]
    least = min(step.diameter for step in steps or hole.steps)
    if not same or (not screw and least < ours.diameter - _CLOSE):
        return f"Ø{least:.2f} where ours is {ours.thread or f'Ø{ours.diameter:g}'} ({least - ours.diameter:+.2f})"
    if not ours.through and hole.depth < ours.depth - 2 * _CLOSE:
        return f"{hole.depth:.2f} deep where ours is {ours.depth:g} ({hole.depth - ours.depth:+.2f})"
    if ours.counterbore_diameter and not any(
        abs(s.diameter - ours.counterbore_diameter) <= _CLOSE for s in steps
    ):
        found = f"a counterbore of Ø{hole.counterbore.diameter:.2f}" if hole.counterbore else "no counterbore"
        return f"{found} where ours has Ø{ours.counterbore_diameter:g}"
    return ""


def why_unsuitable(ours: Holes, hole: Hole, *, from_mouth: bool, inch: bool) -> str:
    """Why a hole in the customer's part would not take the screw. `from_mouth`: its mouth lies on our face."""
    screw, size = screw_for(ours, inch=inch), hole.diameter
    if screw is None:
        return "" if abs(size - ours.diameter) <= _CLOSE else f"Ø{size:.2f} where ours is Ø{ours.diameter:g}"
    if ours.thread:
        return _clearance_fault(hole, screw, from_mouth=from_mouth)
    if could_be_tapped(size, screw):
        return _thread_fault(hole, screw)
    others = threads_for(size, inch=inch)
    usual = min(abs(size - ours.diameter), abs(size - screw.normal)) <= _CLOSE / 2
    if hole.through and (usual or (not others and _is_clearance(size, screw))):
        return ""  # for a bolt and nut
    seems = f", as for {others[0].name}," if others else ""
    return (
        f"Ø{size:.2f}{seems} does not take the {screw.name} screw of our Ø{ours.diameter:g}: "
        f"a tapped hole is Ø{screw.tap_drill:.3g} or Ø{screw.diameter:.4g}"
    )


def _is_clearance(diameter: float, screw: Screw) -> bool:
    return screw.close - _CLOSE <= diameter <= screw.loose + _CLOSE


def _clearance_fault(hole: Hole, screw: Screw, *, from_mouth: bool) -> str:
    """What keeps the screw from passing through this hole into our thread."""
    size = hole.diameter
    if not _is_clearance(size, screw):
        return f"Ø{size:.2f} is no clearance hole for {screw.name}: drill Ø{screw.close:.4g} to Ø{screw.loose:.4g}"
    if not hole.through:
        return f"blind, but the {screw.name} screw must pass through"
    if hole.counterbore and from_mouth and hole.steps[-1].diameter < size + _CLOSE:
        return "counterbored on the side that meets the unit"
    seat = hole.depth - hole.counterbore.end if hole.counterbore else screw.diameter
    if seat < _LEAST_SEAT * screw.diameter:
        return f"the counterbore leaves only {seat:.2f} under the head of the {screw.name} screw"
    return ""


def _thread_fault(hole: Hole, screw: Screw) -> str:
    """What keeps a hole of the right diameter from holding the screw."""
    if not hole.whole:
        return "it breaks out at the side, so its thread would not hold"
    # A chamfer counts as thread, and a counterbore or a deep countersink does not.
    chamfers = hole.depth - sum(step.end - step.start for step in hole.steps)
    cores = (step for step in hole.steps if could_be_tapped(step.diameter, screw))
    thread = sum(step.end - step.start for step in cores) + min(chamfers, screw.pitch)
    if thread >= _LEAST_THREAD[hole.through] * screw.diameter - _CLOSE:
        return ""
    return f"{thread:.2f} of thread is too shallow for {screw.name}: give {screw.diameter:.4g} or more"
