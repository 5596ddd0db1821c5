"""A button that asks for a file."""

from collections.abc import Awaitable, Callable

from nicegui import events, ui

from ballscrew.plugins.web.guard import MAX_REQUEST_BYTES
from ballscrew.plugins.web.work import complain


def file_button(
    text: str, icon: str, accept: str, take: Callable[[str, bytes], Awaitable[None]]
) -> ui.button:
    async def received(event: events.UploadEventArguments) -> None:
        content = await event.file.read()
        upload.reset()
        await take(event.file.name, content)

    upload = ui.upload(on_upload=received, auto_upload=True, max_file_size=MAX_REQUEST_BYTES - 2**12)
    upload.props(f"accept={accept}").classes("hidden")
    limit = MAX_REQUEST_BYTES // 2**20
    upload.on_rejected(
        lambda: complain(f"Choose a file of less than {limit} MB: {accept.replace(',', ', ')}.")
    )
    # A browser opens its file dialog only from the click itself.
    button = ui.button(text, icon=icon).on(
        "click", js_handler=f"() => runMethod({upload.id}, 'pickFiles', [])"
    )
    return button.props("flat no-caps")
