"""The model to turn, and the drawing to read."""

import base64
import math

from nicegui import ui

from ballscrew.model.parts import Model
from ballscrew.model.shapes import around, corners

_EYE = (2.0, -4.6, 2.0)
_FIELD = (1.9, 0.85)  # what the model may fill of the view, which the style keeps over twice as wide as high
_LAMPS = (
    ((-4.0, -8.0, 5.0), 0.95),
    ((8.0, 2.0, 2.0), 0.3),
)  # NiceGUI's own light is almost without direction


def data_url(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


class ModelView(ui.element):
    def __init__(self) -> None:
        super().__init__()
        with self.classes("model"):
            camera = ui.scene.perspective_camera(fov=10, near=0.05, far=50)
            self._scene = ui.scene(grid=False, camera=camera, background_color="#56626f", click_events=[])
            self.remark = ui.label("Starting the CAD kernel …").classes("remark")
        for (x, y, z), strength in _LAMPS:
            lamp = self._scene.spot_light(intensity=strength, decay=0).move(x, y, z)
            lamp.rotate(0, math.atan2(z, math.hypot(x, y)), math.atan2(-y, -x))
        self._scene.move_camera(*_EYE, duration=0)

    def show(self, model: Model, glb: bytes) -> None:
        box = around([corner for part in model.parts for corner in corners(part.extent)])
        size = _size_in_view([high - low for low, high in box])
        self.hide("Drag to turn, scroll to zoom.")
        shape = self._scene.gltf(data_url("model/gltf-binary", glb)).with_name("unit")
        # glTF is in metres, with Y up.
        shape.rotate(math.pi / 2, 0, 0).scale(1000 / size).move(*(-sum(span) / 2 / size for span in box))

    def hide(self, remark: str) -> None:
        self._scene.delete_objects(lambda item: item.name == "unit")
        self.remark.text = remark


def _size_in_view(edges: list[float]) -> float:
    """The length in mm that becomes 1, so that a box with these edges fits the view."""
    turn, tilt = math.atan2(_EYE[0], -_EYE[1]), math.atan2(_EYE[2], math.hypot(*_EYE[:2]))
    x, y, z = edges
    across = x * math.cos(turn) + y * math.sin(turn)
    up = (x * math.sin(turn) + y * math.cos(turn)) * math.sin(tilt) + z * math.cos(tilt)
    return max(across / _FIELD[0], up / _FIELD[1])


def show_sheet(svg: bytes, name: str) -> None:
    """As an image, in which nothing can run."""
    with ui.element().classes("sheet"):
        image = ui.element("img").props(f"alt={name} title='Click to enlarge'")
        image.props["src"] = data_url("image/svg+xml", svg)
        image.on("click", lambda: image.classes(toggle="enlarged"), args=[])


def show_report(html: bytes) -> None:
    """In a frame, in which nothing can run."""
    ui.element("iframe").classes("report").props.update(sandbox="", title="Report", srcdoc=html.decode())
