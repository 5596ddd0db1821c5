"""A unit on a guide: the blocks that a job can name, the choice among them, and the sizing of the whole axis."""

import re
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from ballscrew.errors import InputError, either, misspelt, quoted
from ballscrew.host import host
from ballscrew.inputs.text import fold
from ballscrew.job.application import Application
from ballscrew.job.guide import ANY_BLOCK, Block, GuideTable, read_blocks
from ballscrew.job.settings import stamp
from ballscrew.mechanics.torque import mass_inertia
from ballscrew.records.design import Choice
from ballscrew.sizing.checks import severity, stopping
from ballscrew.sizing.guide import Guide, Surroundings
from ballscrew.sizing.product import AnyProduct
from ballscrew.sizing.steps import guideway
from ballscrew.sizing.unit import Unit
from ballscrew.sizing.verdicts import conclude
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import derive


def library() -> tuple[Block, ...]:
    """The built-in blocks, plugins' and a company's own. Of two with one name, the later is kept."""
    settings = host().settings
    path = settings.path(settings.guides) if settings.guides else None
    return _library(tuple(host().manager.hook.ballscrew_guides.get_hookimpls()), path, path and stamp(path))


@lru_cache(4)
def _library(plugins: object, path: Path | None, state: object) -> tuple[Block, ...]:
    offered = [Block.read(row, "ballscrew_guides") for row in host().collect("ballscrew_guides")]
    ours = sorted(offered, key=lambda block: not block.is_built_in)
    return tuple(
        {fold(block.name): block for block in (*ours, *(read_blocks(path) if path else ()))}.values()
    )


def blocks_for(table: GuideTable) -> list[Block]:
    """The block that the job names, or else those of its series, the smallest first."""
    text = fold(table.block)
    if (
        table.figures
        and (stored := Block.read(table.figures, "unit.guide.figures"))
        and fold(stored.name) == text
    ):
        return [stored]
    blocks = library()
    if named := [block for block in blocks if text and text in (fold(block.name), fold(block.block_code))]:
        return named[:1]
    found = [block for block in blocks if text and _is_of(block, text)]
    if not found:
        near = misspelt(table.block, [block.name for block in blocks])[:5]
        series = either([*dict.fromkeys(block.series for block in blocks if block.series), ANY_BLOCK])
        hint = f"Did you mean {either(near)}? " if near else ""
        message = f"{quoted(table.block)} is not a known block. {hint}Name a block, or choose {series}."
        raise InputError(message, "unit.guide.block")
    # The flanged and the low form of a block carry no more than its square form, so the narrowest stands for all.
    sizes: dict[tuple[float, float, str], Block] = {}
    for block in sorted(found, key=lambda block: block.width):
        rating = block.dynamic_rating * (block.rated_km / 50) ** (1 / 3)
        sizes.setdefault((block.rail_width, rating, block.series), block)
    return [sizes[size] for size in sorted(sizes)]


def _is_of(block: Block, text: str) -> bool:
    """Whether the text names a group of this block. HGH20CA belongs to HG, HGH, HG20, HGH20, HGR20 and HIWIN."""
    name, series = fold(block.name), fold(block.series)
    size = re.match("[a-z]*[0-9]*", name)
    digits = re.sub("[a-z]", "", size[0] if size else "")
    letters = name.removesuffix(name.lstrip("abcdefghijklmnopqrstuvwxyz"))
    kinds = (series, letters, re.split("[0-9{]", fold(block.rail_code))[0])
    return text in (ANY_BLOCK, fold(block.maker), *kinds, *(kind + digits for kind in kinds if kind))


def size_axis(product: AnyProduct, unit: Unit, application: Application) -> Choice:
    """Size a unit that has a guide or a motor bracket. The verdict is not yet concluded."""
    around, table = product._surroundings(unit), unit.options.guide
    if table is None:
        worksheet = product.size(unit, application)
        around.explain(worksheet, None)
        return Choice(product, unit, worksheet, build=lambda: around.model(None))
    guide = _chosen(around, table, application)
    friction = guideway.friction(Worksheet(unit, application), guide)
    unit = _with_carriage(unit, around, guide, table)
    worksheet = product.size(unit, _with_friction(application, friction.value))
    worksheet.record("guideway_friction", friction)
    guideway.rate_blocks(worksheet, guide)
    guideway.rate_rails(worksheet, guide, around.rail_length(guide))
    around.explain(worksheet, guide)
    if not worksheet.motion.gives_force and (application.guide_friction or application.friction_coefficient):
        worksheet.notes.append(
            f"The blocks' friction of {friction.value:g} N is added to the friction that the job gives."
        )
    return Choice(product, unit, worksheet, build=lambda: around.model(guide))


def _chosen(around: Surroundings, table: GuideTable, application: Application) -> Guide:
    unit = around.unit
    spaced = table.block, table.rail_spacing, table.block_spacing, table.material, repr(table.figures)
    lead, travel = unit.screw and unit.screw.lead.value, unit.max_travel.value
    key = ("guide", around.section, lead, 0 if application.motion.stroke else travel, *spaced, id(library()))
    return application.motion.cached(key, lambda: _smallest(around, table, application))


def _smallest(around: Surroundings, table: GuideTable, application: Application) -> Guide:
    """The first block that passes, or else the first with the fewest doubts, or else the nearest miss."""
    blocks, refusals = blocks_for(table), []
    ranked: list[tuple[tuple[int, float], int, int, Guide]] = []
    for block in blocks:
        try:
            guide = around.guide(block, table)
        except InputError as error:
            refusals.append(error)
            continue
        if len(blocks) == 1:
            return guide
        trial = Worksheet(around.unit, application)
        guideway.rate_blocks(trial, guide)
        conclude(trial)
        checks = list(trial.judging("guide"))
        doubts = sum(check.status == "provisional" and check.limit is not None for check in checks)
        doubts += sum(id in {check.id for check in checks} for id, _ in trial.doubts)
        stopped = [severity(check) for check in stopping(checks)]
        if not stopped and not doubts:
            return guide
        ranked.append((max(stopped, default=(0, 0.0)), doubts, len(ranked), guide))
    if not ranked:
        same = (error for error in refusals if error.problems[0].field == refusals[0].problems[0].field)
        raise min(same, key=lambda error: error.least)
    return min(ranked)[-1]


def _with_carriage(unit: Unit, around: Surroundings, guide: Guide, table: GuideTable) -> Unit:
    """The unit with the carriage in its travelling mass, and with the guide's choices filled in."""
    screw, block, carriage = unit.screw, guide.block, guide.carriage_mass
    if screw is not None:
        mass = derive(
            "m_nut + m_carriage", "kg", lambda a, b: a + b, m_nut=screw.nut_mass, m_carriage=carriage
        )
        inertia = derive(
            "J_s + m_carriage · (P / 2π)²",
            "kg*m^2",
            lambda own, moved, lead: own + mass_inertia(moved, lead),
            J_s=screw.inertia,
            m_carriage=carriage,
            P=screw.lead,
        )
        screw = replace(screw, nut_mass=mass, inertia=inertia)
    pinned = {
        "block": block.name,
        "rail_spacing": guide.rail_spacing.value,
        "block_spacing": guide.block_spacing.value,
        "figures": None if block.is_built_in else block.plain(),
    }
    options = unit.options.model_copy(update={"guide": table.model_copy(update=pinned)})
    return replace(unit, screw=screw, options=options, values=unit.values | around.values(guide))


def _with_friction(application: Application, friction: float) -> Application:
    """The application with the guide's friction. A table of forces holds that friction already."""
    if application.motion.gives_force:
        return application
    update = {"guide_friction": (application.guide_friction or 0) + friction}
    return application.motion.cached(
        ("with friction", friction), lambda: application.model_copy(update=update)
    )
