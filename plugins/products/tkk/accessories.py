"""What comes with a TKK besides its drive. The catalog names these parts, but gives no sizes or numbers."""

from collections import Counter

from ballscrew.plugins.products.tkk.options import TkkOptions
from ballscrew.sdk import InputError


def accessories(options: TkkOptions) -> dict[str, int]:
    """The accessories with their quantities, by the names that the designation uses."""
    place = options.switch_place or "external"
    if options.switch_place and not (options.switches or options.socket):
        raise InputError(
            "applies only to switches. Give `unit.switches`, or leave it out.", "unit.switch_place"
        )
    found = dict(Counter(f"{place} {kind} switch" for kind in options.switches or ()))
    single = {
        "switching cam": options.switches,
        f"socket and plug for {place} switches": options.socket,
        "cable duct": options.cable_duct,
        "glass scale": options.glass_scale,
    }
    return found | {name: 1 for name, wanted in single.items() if wanted}
