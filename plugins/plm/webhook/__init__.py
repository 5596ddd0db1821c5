"""A webhook, for a PLM system behind an HTTP gateway."""

from typing import TYPE_CHECKING, Any

from ballscrew.host.hookspecs import hookimpl

if TYPE_CHECKING:
    from ballscrew.release import Publisher


@hookimpl
def ballscrew_publishers() -> list["Publisher[Any]"]:
    from ballscrew.plugins.plm.webhook.delivery import WebhookOptions, publish
    from ballscrew.release import Publisher

    return [Publisher(name="webhook", options=WebhookOptions, publish=publish)]
