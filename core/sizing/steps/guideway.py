"""The loads, life and static safety of four blocks on two profile rails."""

from collections.abc import Callable
from functools import cache
from itertools import product

from ballscrew.mechanics.carriage import Carriage, block_loads, cubic_mean
from ballscrew.messages import Message
from ballscrew.sizing.carriage import GUIDEWAY_LIFE, CarriageLoads
from ballscrew.sizing.guide import Guide
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.worksheet import Worksheet, static_limit
from ballscrew.values import Value, derive, exact

GUIDEWAY_STATIC_LOAD = common_check("guideway_static_load", "N", "guide", measures="load")
GUIDEWAY_LENGTH = common_check("guideway_length", "mm", "guide", made_to_fit=True)

_ROLLING_FRICTION = 0.004
# The least load factor above each speed in m/s, and the least static safety under vibration, by HIWIN's tables.
_LOAD_FACTORS = ((2.0, 2.0), (1.0, 1.5), (0.25, 1.2))
_SAFETY_IN_MACHINING = 3.0
_FASTEST_WITH_GREASE = 1.0  # m/s
_HIGHEST_FOR_LIFE = 0.5  # of the dynamic rating
_REMEDY = (
    "Choose a larger `unit.guide.block`, widen `unit.guide.rail_spacing` or `unit.guide.block_spacing`, "
    "or bring the load nearer to the carriage."
)

Table = list[list[float]]  # the load of each block, in each case of the timeline


class _Blocks:
    """The equivalent loads of the four blocks."""

    def __init__(self, worksheet: Worksheet, guide: Guide, loads: CarriageLoads | None = None) -> None:
        self.loads = loads or CarriageLoads(worksheet, guide.carriage_mass.value)
        self._axis, self._guide = worksheet.motion.axis, guide
        self._spacings = guide.rail_spacing.value, guide.block_spacing.value
        self._tables: dict[tuple[Carriage, float], Table] = {}

    def _table(self, carriage: Carriage, share: float) -> Table:
        if (carriage, share) not in self._tables:
            table = self._tables[carriage, share] = []
            for _, mass, readings in self.loads.cases:
                loads = (carriage.load(self._axis, self.loads.placing, mass, one, share) for one in readings)
                ways = [block_loads(load, *self._spacings) for load in loads]
                table.append([max(block) for block in zip(*ways, strict=True)])
        return self._tables[carriage, share]

    def _at_depths(self, source: str, figure: Callable[[Table], float], *depths: float) -> Value:
        carriage = Carriage(self._guide.carriage_mass.value, self._guide.centre_depth, *depths)
        return self.loads.value(
            source, lambda share: figure(self._table(carriage, share)), (carriage, self._spacings)
        )

    def value(self, source: str, figure: Callable[[Table], float]) -> Value:
        """A figure of the blocks' loads, with its range over the heights of a carriage that is not known."""
        depths = self._guide.guide_depth, self._guide.screw_depth
        usual = self._at_depths(source, figure, *(depth.value for depth in depths))
        ends = product(*({depth.low, depth.high} for depth in depths))
        others = [usual, *(self._at_depths(source, figure, *pair) for pair in ends)]
        low, high = min(other.low for other in others), max(other.high for other in others)
        if high - low <= usual.high - usual.low + 1e-6:
            return usual
        source = f"{usual.source}; the heights of the carriage are estimated"
        return usual._replace(origin="estimated", source=source, low=low, high=high)

    @property
    def peak(self) -> Value:
        source = "|P_radial| + |P_lateral| of the worst block, at its highest in the cycle"
        return self.value(source, lambda table: max(map(max, table)))

    @property
    def mean(self) -> Value:
        return self.value(
            "∛(Σ P_i³ · s_i / Σ s_i) of the worst block over the cycle",
            lambda table: max(cubic_mean(block, self.loads.cases) for block in zip(*table, strict=True)),
        )

    @property
    def total(self) -> Value:
        ways = [case.way for case in self.loads.cases]
        return self.value(
            "the loads of the four blocks together, averaged over the travel",
            lambda table: sum(way * sum(row) for way, row in zip(ways, table, strict=True)) / sum(ways),
        )


def friction(worksheet: Worksheet, guide: Guide) -> Value:
    """The guide's friction, as one figure for the whole cycle. It is small, so it takes the high end of the loads."""
    total = _Blocks(worksheet, guide).total
    return derive(
        f"{_ROLLING_FRICTION} · ΣP + 8 · S, with two end seals on each block",
        "N",
        lambda loads, seal: round(_ROLLING_FRICTION * loads + 8 * seal, 1),
        ΣP=exact(total.high, "N", "derived", total.source),
        S=guide.block.value("seal_friction", "N"),
    )


def rate_blocks(worksheet: Worksheet, guide: Guide) -> None:
    if worksheet.missing_load and worksheet.motion.mass is None:
        for id in (GUIDEWAY_STATIC_LOAD, GUIDEWAY_LIFE):
            worksheet.skip(id, "Needs `application.mass`.")
        return
    blocks, block = _Blocks(worksheet, guide), guide.block
    rating = worksheet.record("guideway_dynamic_rating", block.value("dynamic_rating", "N"))
    under = cache(lambda loads: blocks if loads is blocks.loads else _Blocks(worksheet, guide, loads))
    peak = worksheet.record(
        "guideway_peak_load", blocks.loads.in_any_direction(lambda loads: under(loads).peak)
    )
    mean = blocks.loads.in_any_direction(lambda loads: under(loads).mean)
    _rate_static_load(
        worksheet, peak, worksheet.record("guideway_static_rating", block.value("static_rating", "N"))
    )
    blocks.loads.check_life(rating, block.rated_km, worksheet.record("guideway_mean_load", mean), _REMEDY)
    _doubt_life(worksheet, guide, peak)
    if worksheet.motion.mass is None and worksheet.motion.gives_force:
        reason = f"The {worksheet.motion.form} does not tell what weight the blocks carry. Give `application.mass`."
        worksheet.doubt(GUIDEWAY_STATIC_LOAD, reason)
        worksheet.doubt(GUIDEWAY_LIFE, reason)


def _rate_static_load(worksheet: Worksheet, peak: Value, rating: Value) -> None:
    application = worksheet.application
    if peak.low > 0:
        safety = derive("C0 / P_max", "1", lambda c0, load: c0 / load, C0=rating, P_max=peak)
        worksheet.record("guideway_static_safety", safety)
    worksheet.check(GUIDEWAY_STATIC_LOAD, peak, static_limit(application, rating), _REMEDY)
    if application.use == "machining" and peak.high * _SAFETY_IN_MACHINING > rating.value:
        worksheet.doubt(
            GUIDEWAY_STATIC_LOAD,
            f"Under the vibration of machining, blocks need a static safety of {_SAFETY_IN_MACHINING:g} or more. "
            "Choose a larger `unit.guide.block`.",
        )


def _doubt_life(worksheet: Worksheet, guide: Guide, peak: Value) -> None:
    """Doubt the life where a condition of the nominal life is not met."""
    block, lives = guide.block, worksheet.compared.get(GUIDEWAY_LIFE)
    reserve = lives[1].low / lives[0].high if lives else float("inf")
    if peak.high > _HIGHEST_FOR_LIFE * block.dynamic_rating:
        worksheet.doubt(
            GUIDEWAY_LIFE,
            "The nominal life of a block holds for loads up to half of its dynamic rating. "
            "Choose a larger `unit.guide.block`.",
        )
    speed = worksheet.top_speed.value if worksheet.top_speed else 0
    above, factor = next((row for row in _LOAD_FACTORS if speed > row[0]), (0, 1))
    if (
        factor > worksheet.application.load_factor
        and (factor / worksheet.application.load_factor) ** 3 > reserve
    ):
        worksheet.doubt(
            GUIDEWAY_LIFE,
            f"Above {60 * above:g} m/min a guide needs a load factor of {factor:g} or more, and with that the "
            "blocks do not reach the life. Choose a larger `unit.guide.block`.",
        )
    run = worksheet.motion.usual_run(worksheet.lead, worksheet.unit.max_travel.value)
    if run < (shortest := 2 * block.body_length):
        advice = f"In strokes below {shortest:g} mm the balls of a block do not circulate fully, and it wears sooner."
        if reserve * run < shortest:
            worksheet.doubt(GUIDEWAY_LIFE, f"{advice} Choose a larger `unit.guide.block`, or ask the maker.")
        else:
            worksheet.notes.append(f"{advice} Grease the blocks more often.")


def rate_rails(worksheet: Worksheet, guide: Guide, rail_length: float) -> None:
    """Record the layout and check the rails. Nothing here affects the choice of the block."""
    application, block = worksheet.application, guide.block
    length = exact(rail_length, "mm", "derived", "(n - 1) · P + 2 · E, for the travel and both blocks")
    worksheet.values |= {
        "guideway_rail_spacing": guide.rail_spacing,
        "guideway_block_spacing": guide.block_spacing,
        "guideway_rail_length": length,
        "guideway_carriage_mass": guide.carriage_mass,
    }
    if block.max_rail_length is None:
        worksheet.skip(GUIDEWAY_LENGTH, "The table of this block states no longest rail.")
    elif rail_length > block.max_rail_length:
        longest = f"The longest rail in one piece has {block.max_rail_length:g} mm, and {rail_length:g} mm are needed."
        worksheet.unsettled(GUIDEWAY_LENGTH, f"{longest} Ask the maker for jointed rails.")
    else:
        worksheet.check(GUIDEWAY_LENGTH, length, block.value("max_rail_length"), "Shorten the stroke.")
    offsets = (application.load_offset_x, application.load_offset_y, application.load_offset_z)
    if worksheet.motion.mass is not None and offsets == (None, None, None):
        fact = "The blocks are sized for a load in the middle of the carriage's face."
        advice = "Give its centre of gravity as `application.load_offset_z`, and as the offsets in X and Y."
        worksheet.leave_open("loads", Message(fact, advice))
    if worksheet.top_speed and worksheet.top_speed.value > _FASTEST_WITH_GREASE:
        worksheet.remark("Above 60 m/min the runner blocks need oil instead of grease.")
    worksheet.remark(
        "The life of the runner blocks holds for the lightest preload. A higher preload shortens it."
    )
