"""The rows of the guide catalog as runner blocks."""

from collections.abc import Iterator

from ballscrew.catalogs import catalog
from ballscrew.job.guide import Block


def hiwin_blocks() -> Iterator[Block]:
    """HIWIN's blocks. Their codes name interchangeable parts with the light preload Z0 and the normal accuracy C."""
    tables = catalog("hiwin_guides")
    for row in tables["blocks"]:
        rail = tables["rails"].row(row["rail"])
        figures = {key: value.value for key in Block.model_fields if (value := row.get(key) or rail.get(key))}
        names = {
            "name": row["block"],
            "maker": tables.maker,
            "series": row["series"],
            "source": tables.document,
            "block_code": f"{row['block']}Z0C",
            "rail_code": f"{row['rail']}{{length}}C",
            "thread": row["thread"],
            "rail_screw": rail["rail_screw"],
        }
        yield Block.read(figures | names).built_in()
