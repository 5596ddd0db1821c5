"""The model to turn, and the drawing to read."""

import base64
import math

from nicegui import ui

from ballscrew.model.parts import Model
from ballscrew.model.shapes import around, corners

_EYE = (1.2, -1.9, 1.05)  # the model is scaled to a diagonal of 1
_LAMPS = (
    ((-2.0, -4.0, 2.5), 0.95),
    ((4.0, 1.0, 1.0), 0.3),
)  # NiceGUI's own light is almost without direction


def data_url(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


class ModelView(ui.element):
    def __init__(self) -> None:
        super().__init__()
        with self.classes("model"):
            camera = ui.scene.perspective_camera(fov=17, near=0.05, far=50)
            self._scene = ui.scene(grid=False, camera=camera, background_color="#56626f", click_events=[])
            self.remark = ui.label("Starting the CAD kernel …").classes("remark")
        for (x, y, z), strength in _LAMPS:
            lamp = self._scene.spot_light(intensity=strength, decay=0).move(x, y, z)
            lamp.rotate(0, math.atan2(z, math.hypot(x, y)), math.atan2(-y, -x))
        self._scene.move_camera(*_EYE, duration=0)

    def show(self, model: Model, glb: bytes) -> None:
        box = around([corner for part in model.parts for corner in corners(part.extent)])
        size = math.hypot(*(high - low for low, high in box))
        self.hide("Drag to turn, scroll to zoom.")
        shape = self._scene.gltf(data_url("model/gltf-binary", glb)).with_name("unit")
        # glTF is in metres, with Y up.
        shape.rotate(math.pi / 2, 0, 0).scale(1000 / size).move(*(-sum(span) / 2 / size for span in box))

    def hide(self, remark: str) -> None:
        self._scene.delete_objects(lambda item: item.name == "unit")
        self.remark.text = remark


def show_drawing(svg: bytes) -> None:
    """As an image, in which nothing can run."""
    ui.label("Click the sheet to enlarge it.").classes("remark")
    with ui.element().classes("sheet"):
        image = ui.element("img").props("alt=Drawing")
        image.props["src"] = data_url("image/svg+xml", svg)
        image.on("click", lambda: image.classes(toggle="enlarged"), args=[])
