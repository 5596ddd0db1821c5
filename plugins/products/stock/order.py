"""A stock screw's order code and designation. `reading` reads both back."""

from dataclasses import dataclass
from functools import cached_property

from ballscrew.catalogs import Row
from ballscrew.plugins.products.bare_screw.ordering import length_words, millimetres, preload_words
from ballscrew.plugins.products.bare_screw.support_ranges import numbers
from ballscrew.plugins.products.bare_screw.unit import Layout
from ballscrew.plugins.products.stock.maker import Maker, StockNut
from ballscrew.plugins.products.stock.offer import without_play
from ballscrew.plugins.products.stock.options import StockOptions


@dataclass(frozen=True)
class Order:
    maker: Maker
    nut: StockNut
    options: StockOptions  # with grade, seals and housing settled
    grade: Row | None
    layout: Layout

    @cached_property
    def code(self) -> str:
        """The order code of the screw with its nut. It is empty if the maker has no pattern."""
        if self.maker.order_code is None:
            return ""
        options, (drive_end, far_end) = self.options, self._standard_ends()
        return self.maker.order_code.write(
            {
                "nut": self.maker.nut_code(self.nut, options.hand),
                "grade": options.grade,
                "lead_error": f"{self.grade.lead_error:g}" if self.grade else None,
                "overall_length": millimetres(self.layout.overall_length.value),
                "thread_length": millimetres(self.layout.length.value),
                "hand": options.hand,
                "play": "none" if without_play(self.nut, options) else options.play,
                "seals": "yes" if options.seals else "no",
                "flange_side": options.flange_side,
                "drive_end": drive_end,
                "far_end": far_end,
            }
        )

    def _standard_ends(self) -> tuple[str | None, str | None]:
        """The maker's symbols for both shaft ends.

        They name no size, so they hold only for its listed support units.
        """
        held = self.layout.supports
        if held is None or held.prefix or self.nut.diameter not in numbers(held.fixed, "screws"):
            return None, None
        drive, far = held.shapes(self.options.journal)
        return drive or None, far or None

    @property
    def designation(self) -> str:
        """The code, and in words whatever else tells this unit from another."""
        options, held = self.options, self.layout.supports
        words = (
            self._head(),
            *length_words(self.layout, thread=held is None),
            held.prefix + held.name if held else "no support units",
            options.housing if options.housing != "none" else "",
            options.ends if options.ends != "fixed-floating" else "",
            options.journal if options.journal != "plain" else "",
            "flange at far end" * (options.flange_side == "far"),
            "no play" * (options.play == "none"),
            "no seals" * (options.seals is False),
            *preload_words(options),
        )
        return ", ".join(filter(None, words))

    def _head(self) -> str:
        nut, options, pattern = self.nut, self.options, self.maker.order_code
        if pattern is None:
            return " ".join(filter(None, (nut.title, "LH" * (options.hand == "left"), options.grade)))
        has_hand = "hand" in pattern.used or self.maker.nut_code(nut, "left") != self.maker.nut_code(
            nut, "right"
        )
        has_grade = not {"grade", "lead_error"}.isdisjoint(pattern.used)
        # Where the code does not show the name by which the nut was chosen, that name follows in brackets.
        name = (
            nut.name if nut.row.text("code") else nut.name.removeprefix(f"{nut.article} (").removesuffix(")")
        )
        shows_name = nut.name == nut.article and not nut.row.text("code")
        words = (
            self.code + f" ({name})" * (not shows_name),
            "LH" * (options.hand == "left" and not has_hand),
            "" if has_grade else options.grade,
        )
        return ", ".join(filter(None, words))

    @property
    def description(self) -> str:
        """The text for the parts list, without the choices that every bare screw has."""
        nut, row, options = self.nut, self.nut.row, self.options
        kind = "flanged double nut" if row.text("double") else "flanged nut"
        shaft = self.maker.handed(row.text("shaft_article"), options.hand)
        play = "no play" if options.play == "none" else "standard play"
        words = (
            " ".join(
                filter(None, (f"Ball screw {self.maker.name}", nut.size, row.text("shaft"), options.grade))
            ),
            f"{kind} {self.maker.handed(nut.title, options.hand)} fitted"
            + f" on shaft {shaft}" * bool(shaft),
            "" if options.play == "standard" and (options.preload or row.text("double")) else play,
            "" if options.seals is None else "with seals" if options.seals else "without seals",
        )
        return ", ".join(filter(None, words))

    @property
    def on_request(self) -> tuple[str, ...]:
        """What the maker has to be asked for."""
        nut, options, maker = self.nut, self.options, self.maker
        asks = (
            (nut.row.text("on_request"), ""),
            (self.grade and self.grade.text("on_request"), f" in grade {options.grade}"),
            (options.hand == "left" and not nut.row.text("left_hand"), " with a left-hand thread"),
            (without_play(nut, options), " preloaded" if options.preload else " without play"),
        )
        most = maker.figure("slender", "diameters")
        too_slender = most and self.layout.overall_length.value > most * nut.diameter
        return (
            *(f"Ask {maker.name} whether it supplies {nut.article}{how}." for asked, how in asks if asked),
            *([maker.message("slender")] if too_slender else []),
        )

    @property
    def doubts(self) -> tuple[str, ...]:
        """The doubts about the order code itself."""
        if not (self.code and self.nut.row.is_estimated("code")):
            return ()
        return (
            f"The key to {self.maker.name}'s order code does not settle the part "
            f"{self.maker.nut_code(self.nut, self.options.hand)}. Name the nut {self.nut.article} in the order too.",
        )
