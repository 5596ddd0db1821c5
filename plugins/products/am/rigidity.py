"""Axial rigidity of screw and nut, without the bearings."""

import math

from ballscrew.catalogs import Row, catalog
from ballscrew.plugins.products.am.formulas import axial_rigidity
from ballscrew.plugins.products.am.options import AmOptions
from ballscrew.plugins.products.bare_screw.unit import Layout
from ballscrew.sdk import Value, derive, estimate, exact

_STEEL_MODULUS = 210_000  # N/mm²
_PRINTED_LEAD = 10


def rigidities(options: AmOptions, size: Row, layout: Layout) -> dict[str, Value]:
    datasheet = options.datasheet
    nut = datasheet.pick("nut_rigidity", _nut_rigidity(size, layout.thread.lead.value))
    screw = datasheet.pick("screw_rigidity", size.get("screw_rigidity") or _screw_rigidity(layout))
    both = options.ends == "fixed-fixed"
    source = (
        f"{catalog('mannesmann').document}, axial rigidity: k, fixed at {'both ends' if both else 'one end'}"
    )
    whole = derive(
        "1 / (1 / R_nu + L_s / (R_s · k)), with the nut where it is softest",
        "N/um",
        axial_rigidity,
        R_nu=nut,
        R_s=screw,
        L_s=layout.length,
        k=exact(4 if both else 1, "1", "catalog", source),
    )
    return {"nut_rigidity": nut, "screw_rigidity": screw, "axial_rigidity": whole}


def _nut_rigidity(size: Row, lead: float) -> Value:
    printed = size.get("nut_rigidity")
    if printed and lead == _PRINTED_LEAD:
        return printed
    if printed:
        usual, rule = printed.value, "the printed R_nu of lead 10"
    else:
        largest = [row for row in catalog("mannesmann")["sizes"] if row.get("nut_rigidity")][-1]
        usual = round(largest.nut_rigidity * math.sqrt(size.diameter / largest.diameter), -2)
        rule = f"the printed R_nu of {largest.diameter:g}x10, growing with √d0"
    return estimate(usual, 0.6 * usual, 1.5 * usual, "N/um", f"{rule}, from 40 % less to 50 % more")


def _screw_rigidity(layout: Layout) -> Value:
    return derive(
        "E · π / 4 · ((d0 + d_k) / 2)², for one metre",
        "N/um",
        lambda diameter, core: _STEEL_MODULUS * math.pi / 4 * ((diameter + core) / 2) ** 2 / 1e6,
        d0=layout.thread.diameter,
        d_k=layout.core,
    )
