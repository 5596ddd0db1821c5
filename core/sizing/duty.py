"""Names that products still import from the SDK."""

from ballscrew.job.application import Application
from ballscrew.values import Value


def top_speed(application: Application, lead: float | None) -> Value | None:
    return application.motion.top_speed(lead)
