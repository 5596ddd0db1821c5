"""Configuring a screw of any make."""

from ballscrew.mechanics import shaft
from ballscrew.plugins.products.bare_screw import estimates
from ballscrew.plugins.products.bare_screw.options import BareOptions
from ballscrew.plugins.products.bare_screw.ordering import designation_tail
from ballscrew.plugins.products.bare_screw.ratings import preload_force, rated_screw
from ballscrew.plugins.products.bare_screw.unit import BareUnit, lay_out, unit_fields
from ballscrew.sdk import Application, InputError, derive
from ballscrew.sdk import fields as f


class GenericOptions(BareOptions):
    designation: f.Text | None = None
    """The maker's type, for the parts list and the title block."""

    @property
    def screw_name(self) -> str:
        return f"{self.designation}, {self.screw}" if self.designation else f"Ball screw {self.screw}"


def configure(options: GenericOptions, application: Application) -> BareUnit:
    datasheet, thread = options.datasheet, estimates.thread(str(options.screw))
    if problem := estimates.out_of_range(thread.diameter.value, thread.lead.value):
        raise InputError(problem, "unit.screw")
    core = derive("d0 - 1.03 · D_w", "mm", shaft.core_diameter, d0=thread.diameter, D_w=thread.ball)
    layout = lay_out(options, application, thread, estimates.core_diameter(thread, core, datasheet))
    dynamic, static = estimates.ratings(thread, datasheet)
    screw = rated_screw(options, layout, dynamic, static, preload_force(options, dynamic))
    hand = " LH" if options.hand == "left" else ""
    return BareUnit(
        designation=f"{options.screw_name}{hand}, {designation_tail(layout)}",
        screw=screw.overridden(datasheet),
        max_length=datasheet.pick("max_length", None, "mm"),
        **unit_fields(options, layout),
    )
