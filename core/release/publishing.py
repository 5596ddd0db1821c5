"""Publishing: the gates in their order, then the target, then the plugins that act on the receipt."""

import logging
import os
from collections.abc import Callable
from pathlib import Path
from types import MappingProxyType

from ballscrew.errors import BallscrewError, InputError, Problem, RefusedError, error_of, quoted, with_type
from ballscrew.host import host
from ballscrew.job.settings import Settings, find_settings
from ballscrew.records.release import Receipt, Release
from ballscrew.release.secrets import hide, secrets_of
from ballscrew.release.targets import TOPICS, Target, find_target, in_target
from ballscrew.release.verifying import Snapshot, verify_snapshot
from ballscrew.sizing.checks import Topic, open_topics
from ballscrew.sizing.sidecar import Sizing

log = logging.getLogger("ballscrew")


def publish(
    bundle: str | os.PathLike[str],
    to: str | os.PathLike[str],
    *,
    accept_provisional: bool = False,
    dry_run: bool = False,
    complete: bool = False,
) -> Receipt:
    """Release a bundle to a folder, or to a target from the settings. Raises `RefusedError` at a closed gate."""
    snapshot = Snapshot.take(Path(bundle))
    settings = find_settings(Path(), snapshot.bundle.path / "..")
    secrets = secrets_of(settings)
    try:
        receipt = _publish(snapshot, os.fspath(to), settings, accept_provisional, dry_run, complete)
    except InputError as error:
        hidden = (Problem(field, hide(message, secrets)) for field, message in error.problems)
        failure: BallscrewError = error_of(hidden, error.file)
    except BallscrewError as error:
        failure = RefusedError(hide(str(error), secrets))
    else:
        warnings = tuple(hide(warning, secrets) for warning in receipt.warnings)
        for warning in warnings:
            log.warning("%s: %s", receipt.part_number, warning)
        return receipt.model_copy(update={"warnings": warnings})
    raise failure  # outside the handlers, so that it carries no chain of errors that may hold a secret


def _publish(
    snapshot: Snapshot, to: str, settings: Settings, accept_provisional: bool, dry_run: bool, complete: bool
) -> Receipt:
    require_every_plugin("published")
    target = find_target(to, settings)
    verification, resized = verify_snapshot(snapshot)
    require_every_plugin("published")  # products and publishers load on first use
    if not verification.ok or resized is None:
        raise _refusal(snapshot, "it does not verify", verification.findings)
    release = Release(
        target=target.name,
        bundle=snapshot.bundle,
        sizing=resized.stored,
        files=MappingProxyType(snapshot.files),
        dry_run=dry_run,
        project=target.project,
        open_points=verification.open_points,
    )
    _require_verdict(snapshot, resized.today, accept_provisional)
    _require_complete(snapshot, release, TOPICS if complete else target.complete)
    gates = host().implementations("ballscrew_before_publish", release=release)
    if vetoes := [f"plugin {name}: {reason}" for name, gate in gates if (reason := _veto(gate))]:
        raise _refusal(snapshot, "it is vetoed", vetoes)
    with in_target(target.name, settings):
        receipt = _hand_over(release, target)
    outcome = {"verdict": release.sizing.verdict, "open_points": release.open_points}
    receipt = receipt.model_copy(update={**outcome, "warnings": (*receipt.warnings, *verification.cautions)})
    return receipt if dry_run else _after_publish(release, receipt)


def _refusal(snapshot: Snapshot, why: str, details: list[str]) -> RefusedError:
    return RefusedError("\n  ".join([f"{snapshot.bundle.path} is not published: {why}.", *details]))


def require_every_plugin(action: str) -> None:
    if failures := host().failures:
        raise RefusedError(
            "\n  ".join(
                [
                    f"Nothing is {action} while a plugin fails to load, as it may be a gate. Repair or uninstall:",
                    *(f"{name}: {reason}" for name, reason in failures.items()),
                ]
            )
        )


def _require_verdict(snapshot: Snapshot, today: Sizing, accept_provisional: bool) -> None:
    verdict = today.verdict
    details = [f"{check.id}: {check.message}" for check in today.checks if check.status == verdict]
    if verdict == "fail":
        raise _refusal(snapshot, "the design fails", details)
    if verdict == "provisional" and not accept_provisional:
        raise _refusal(
            snapshot, "the design is provisional. Settle it, or pass --accept-provisional", details
        )


def _require_complete(snapshot: Snapshot, release: Release, topics: tuple[Topic, ...]) -> None:
    if points := [point for point in release.open_points if point.topic in topics]:
        details = [f"{open_topics([point])}: {point.message}" for point in points]
        raise _refusal(snapshot, "it must be complete, and has open points", details)


def _veto(gate: Callable[[], object]) -> str:
    """The reason why a gate refuses, or an empty text. Only None approves, since True or False could mean either."""
    try:
        answer = gate()
    except BallscrewError as error:
        return str(error) or "refused"
    except (Exception, SystemExit) as error:
        return f"crashed with {with_type(error)}"
    if answer is None:
        return ""
    if isinstance(answer, str) and answer.strip():
        return answer
    return f"returned {quoted(answer)}, which is neither a reason nor None"


def _hand_over(release: Release, target: Target) -> Receipt:
    try:
        receipt: object = target.publisher.publish(release, target.options)
    except BallscrewError:
        raise
    except (Exception, SystemExit) as error:
        raise RefusedError(f"{target.name}: the publisher crashed with {with_type(error)}") from None
    if not isinstance(receipt, Receipt):
        raise RefusedError(f"{target.name}: the publisher returned {quoted(receipt)}, not a receipt.")
    return receipt


def _after_publish(release: Release, receipt: Receipt) -> Receipt:
    """Run the plugins that act on a receipt. The release is already made, so a crash is only a warning."""
    warnings = list(receipt.warnings)
    for name, call in host().implementations("ballscrew_after_publish", release=release, receipt=receipt):
        try:
            call()
        except (Exception, SystemExit) as error:
            warnings.append(f"plugin {name} failed in ballscrew_after_publish: {with_type(error)}")
    return receipt.model_copy(update={"warnings": tuple(warnings)})
