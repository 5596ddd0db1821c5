"""How sure it is that a unit holds, as a number that sorts."""

from collections.abc import Sequence

from ballscrew.job.application import Application
from ballscrew.records.design import Choice
from ballscrew.sizing.checks import Check, stopping, verdict

PASSES, PROVISIONAL, LIKELY_TO_FAIL, FAILS = range(4)
_PARTS_OF_THE_SCREW = ("screw", "nut", "bearing")


def certainty(choice: Choice) -> int:
    """A provisional unit is likely to fail if it would fail at the middle of its estimates."""
    return _certainty(choice.worksheet.checks)


def certainty_with_any_drive(choice: Choice, application: Application) -> int:
    """The best that this screw could reach with another drive or motor."""
    return _certainty(checks_of_the_screw(choice, application))


def checks_of_the_screw(choice: Choice, application: Application) -> list[Check]:
    """The checks that no other drive or motor would change."""
    screw = choice.unit.screw
    # The drive travels with a driven nut, and the forces of a motor's log depend on the drive.
    drive_loads_screw = screw is None or screw.driven_nut or application.depends_on_machine
    return [
        check
        for check in choice.worksheet.checks
        if (traits := check.traits).screw_alone
        or (not drive_loads_screw and (traits.component in _PARTS_OF_THE_SCREW or traits.made_to_fit))
    ]


def _certainty(checks: Sequence[Check]) -> int:
    if (found := verdict(checks)) != "provisional":
        return PASSES if found == "pass" else FAILS
    return LIKELY_TO_FAIL if stopping(checks) else PROVISIONAL
