"""The viewers for the model, the drawing and the report."""

import base64
import math

from nicegui import ui

from ballscrew.model.parts import Model
from ballscrew.model.shapes import Point, around, corners
from ballscrew.views.playback import Playback

_EYE = (2.0, -4.6, 2.0)
# The width and height that the model may fill, in heights of the view. The style keeps the view wide enough.
_FIELD = (1.9, 0.85)
_TALL_FIELD = (0.25, 0.82)  # for an upright model
_STEEPEST_LYING = 65  # degrees
_TURN_TO_THE_EYE = math.radians(75)  # about the vertical, or an upright model would show its underside
_LAMPS = (
    ((-4.0, -8.0, 5.0), 0.95),
    ((8.0, 2.0, 2.0), 0.3),
)  # NiceGUI's own light is almost without direction


def data_url(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


class ModelView(ui.element):
    def __init__(self) -> None:
        super().__init__()
        self._playback: Playback | None = None
        self._is_playing = self._has_model = False
        with self.classes("model"):
            camera = ui.scene.perspective_camera(fov=10, near=0.05, far=50)
            self._scene = ui.scene(grid=False, camera=camera, background_color="#56626f", click_events=[])
            self.remark = ui.label("Starting the CAD kernel …").classes("remark")
            self._play = ui.button(on_click=self._toggle).props(
                "flat dense no-caps color=white data-key=play"
            )
        for (x, y, z), strength in _LAMPS:
            lamp = self._scene.spot_light(intensity=strength, decay=0).move(x, y, z)
            lamp.rotate(0, math.atan2(z, math.hypot(x, y)), math.atan2(-y, -x))
        self._scene.move_camera(*_EYE, duration=0)
        self._animate()

    def show(self, model: Model, incline: float, glb: bytes) -> None:
        """Show the model, with its X axis rising by `incline` degrees."""
        rise, turn = math.radians(incline), _TURN_TO_THE_EYE * is_upright(incline)
        points = (corner for part in model.parts for corner in corners(part.extent))
        box = around([_stood_up(point, rise, turn) for point in points])
        size = _size_in_view(
            [high - low for low, high in box], _TALL_FIELD if is_upright(incline) else _FIELD
        )
        self.hide("Drag to turn, scroll to zoom.")
        shape = self._scene.gltf(data_url("model/gltf-binary", glb)).with_name("unit")
        # glTF is in metres, with Y up.
        shape.rotate(math.pi / 2, -rise, turn).scale(1000 / size)
        shape.move(*(-sum(span) / 2 / size for span in box))
        self._has_model = True
        self._animate()

    def show_cycle(self, playback: Playback | None) -> None:
        if playback != self._playback:
            self._playback = playback
            self._animate()

    def hide(self, remark: str) -> None:
        self._scene.delete_objects(lambda item: item.name == "unit")
        self.remark.text, self._has_model, self._is_playing = remark, False, False
        self._animate()

    def _toggle(self) -> None:
        self._is_playing = not self._is_playing
        self._animate()

    def _animate(self) -> None:
        cycle = self._playback if self._has_model else None
        self._is_playing &= cycle is not None
        self._play.visible = cycle is not None
        self._play.icon, self._play.text = "play_arrow", "Play the cycle"
        if cycle and self._is_playing:
            self._play.icon, self._play.text = (
                "stop",
                "Stop" + f" ({cycle.speed_up} × speed)" * (cycle.speed_up > 1),
            )
            self.client.run_javascript(f"playCycle({self._scene.id}, {cycle.seconds}, {cycle.offsets})")
        else:
            self.client.run_javascript("stopCycle()")


def is_upright(incline: float) -> bool:
    """Whether the model needs a view that is higher than it is wide."""
    return incline > _STEEPEST_LYING


def _stood_up(point: Point, rise: float, turn: float) -> Point:
    x, y, z = point
    x, z = x * math.cos(rise) - z * math.sin(rise), x * math.sin(rise) + z * math.cos(rise)
    return x * math.cos(turn) - y * math.sin(turn), x * math.sin(turn) + y * math.cos(turn), z


def _size_in_view(edges: list[float], field: tuple[float, float]) -> float:
    """The length in mm that becomes 1, so that a box with these edges fits the view."""
    turn, tilt = math.atan2(_EYE[0], -_EYE[1]), math.atan2(_EYE[2], math.hypot(*_EYE[:2]))
    x, y, z = edges
    across = x * math.cos(turn) + y * math.sin(turn)
    up = (x * math.sin(turn) + y * math.cos(turn)) * math.sin(tilt) + z * math.cos(tilt)
    return max(across / field[0], up / field[1])


def show_picture(svg: bytes, name: str) -> None:
    """Show an SVG picture as an image, so that no script in it can run."""
    with ui.element().classes("picture"):
        image = ui.element("img").props(f"alt={name} title='Click the picture to enlarge it.'")
        image.props["src"] = data_url("image/svg+xml", svg)
        image.on("click", lambda: image.classes(toggle="enlarged"), args=[])


def show_report(html: bytes) -> None:
    """Show the report in a sandboxed frame, so that no script in it can run."""
    ui.element("iframe").classes("report").props.update(sandbox="", title="Report", srcdoc=html.decode())
