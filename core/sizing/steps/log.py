"""What was read from a drive's log, and the torque that the log proves."""

from ballscrew.errors import quoted
from ballscrew.messages import Message
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import derive, exact

LOG = common_check("log", "", "job", title="Reading of the log")

_MOST_NAMED = 20


def doubt_log(worksheet: Worksheet, reason: str) -> None:
    earlier = worksheet.find(LOG)
    worksheet.drop(LOG)
    worksheet.unsettled(LOG, Message(earlier.message, reason) if earlier else reason)


def rate_log(worksheet: Worksheet) -> None:
    application, trace = worksheet.application, worksheet.application.trace
    if application.log and not (trace or application.phases):
        worksheet.notes.append(
            "`[application.log]` has no effect, since `application.phases` names no table."
        )
    for column in trace.columns or () if trace else ():
        if column.unit_is_assumed:
            key = "time" if column.read_as == "timestamp" else column.read_as
            mapping = f'{{ column = {column.number}, unit = "{column.unit}" }}'
            doubt_log(
                worksheet,
                f"The column {quoted(column.heading)} has no unit, and is read in {column.unit}. Put its unit in "
                f"the heading, or give `application.log.{key}` = {mapping}.",
            )
    if trace is None or not trace.columns:
        return
    read = [f"{quoted(each.heading)} as {each.read_as}" for each in trace.columns if each.use == "read"]
    others = [quoted(each.heading or each.number) for each in trace.columns if each.use != "read"]
    more = f" and {len(others) - _MOST_NAMED} more" if len(others) > _MOST_NAMED else ""
    passed_over = (sentence[:1].upper() + sentence[1:] for sentence in trace.passed_over or ())
    unread = [f"Not read: {', '.join(others[:_MOST_NAMED])}{more}."] * bool(others)
    worksheet.remark(" ".join((f"Read from {trace.file}: {', '.join(read)}.", *unread, *passed_over)))


def keep_logged_torques(worksheet: Worksheet) -> None:
    """On the machine that was logged, the motor gives what the log shows, even if our losses account for less."""
    trace = worksheet.application.trace
    for name in ("peak_torque", "rms_torque") if trace else ():
        logged, ours = getattr(trace, name), worksheet.values.get(name)
        if logged and ours and ours.low < logged:
            shown = exact(logged, "N*m", "user", "the motor's torque in application.phases")
            worksheet.record(name, derive("max(M, M_log)", "N*m", max, M=ours, M_log=shown))
