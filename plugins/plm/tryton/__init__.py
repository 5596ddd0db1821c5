"""Tryton: parts, revisions, BOMs and attachments over its JSON-RPC."""

from typing import TYPE_CHECKING, Any

from ballscrew.host.hookspecs import hookimpl

if TYPE_CHECKING:
    from ballscrew.release import Publisher


@hookimpl
def ballscrew_publishers() -> list["Publisher[Any]"]:
    from ballscrew.plugins.plm.tryton.records import publish
    from ballscrew.plugins.plm.tryton.session import TrytonOptions
    from ballscrew.release import Publisher

    return [Publisher(name="tryton", options=TrytonOptions, publish=publish)]
