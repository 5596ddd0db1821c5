"""What support units add to the common checks."""

from ballscrew.plugins.products.bare_screw.options import BareOptions
from ballscrew.sdk import Application, Worksheet, declare_check

SUPPORT_LOAD = declare_check("support_load", "N", "bearing", measures="load")
_USUAL_SAFETY = Application.model_fields["min_static_safety"].default


def rate_supports(worksheet: Worksheet, options: BareOptions) -> None:
    # The common check has the force with the screw's warming in it. Without a static rating it only guesses.
    force = worksheet.compared.get("bearing_static_load", (worksheet.peak_force,))[0]
    if limit := worksheet.unit.values.get("support_load"):
        remedy = "The fixed support unit cannot take this thrust. Choose a stronger series or a larger screw."
        worksheet.check_or_skip(SUPPORT_LOAD, force or worksheet.missing_load, limit, remedy)
    # The permissible load has the usual safety in it, but not a higher one that the job asks for.
    if (
        worksheet.screw.bearing_static_rating is None
        and worksheet.application.min_static_safety <= _USUAL_SAFETY
    ):
        worksheet.drop("bearing_static_load")
        worksheet.values.pop("bearing_static_rating", None)
    if options.ends == "floating-floating":
        worksheet.notes.append(
            "A fixed unit still takes the thrust. It is rated as if it let the screw tilt."
        )
