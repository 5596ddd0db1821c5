"""The plugin host. Built-in plugins arrive through the entry-point group `ballscrew`, like anyone else's."""

from __future__ import annotations

import logging
import re
from collections.abc import Callable, Iterator
from functools import cache, cached_property, partial
from importlib.metadata import Distribution, entry_points
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

import pluggy

from ballscrew.errors import BallscrewError, InputError, RefusedError, either, quoted, with_type
from ballscrew.host import hookspecs

if TYPE_CHECKING:
    from ballscrew.host.exporter import Format
    from ballscrew.host.motors import Library
    from ballscrew.job.motor_library import LibraryMotor
    from ballscrew.job.settings import Settings
    from ballscrew.sizing.product import AnyProduct

log = logging.getLogger("ballscrew")


class Host:
    def __init__(self) -> None:
        self.manager = pluggy.PluginManager("ballscrew")
        self.manager.add_hookspecs(hookspecs)
        self.failures: dict[str, str] = {}  # by plugin name
        self._origins: dict[str, Distribution | None] = {}
        self._makers: dict[str, Path | None] | None = None
        self._library: tuple[object, Library] | None = None  # with the state of the company's file

    def load_installed(self) -> None:
        for entry in entry_points(group="ballscrew"):
            try:
                self.register(entry.load(), entry.name)
                self._origins[entry.name] = entry.dist
            except (Exception, SystemExit) as error:
                self._failed(entry.name, error)

    @cached_property
    def versions(self) -> dict[str, str]:
        """The version of each installed plugin's distribution."""
        found = {origin: version_of(origin) for origin in set(self._origins.values()) if origin}
        return {name: found[origin] if origin else "" for name, origin in self._origins.items()}

    def register(self, plugin: object, name: str) -> None:
        if self.manager.has_plugin(name):
            raise ValueError(f"another plugin is named {name}")
        try:
            self.manager.register(plugin, name)
            self.manager.check_pending()  # a misspelt hook would otherwise never run
        except Exception:
            self.manager.unregister(name=name)
            raise
        self._forget("_offered", "products", "exporters", "_plugin_motors")
        self._library = None

    def work_on(self, file: str, carried: str = "") -> None:
        """Take the company's tables from the settings that apply to this file, or else to the current folder.

        `carried` names a maker whose rows the job holds itself, so that it needs no folder.
        """
        from ballscrew.job.settings import find_settings

        self.settings = find_settings(Path(file).parent, Path())
        makers = ({carried: None} if carried else {}) | _folders(self.settings)
        if makers != self._makers:
            self._makers = makers
            self._forget("_offered", "products")

    @cached_property
    def settings(self) -> Settings:
        from ballscrew.job.settings import find_settings

        return find_settings(Path())

    def _forget(self, *collected: str) -> None:
        for name in collected:
            self.__dict__.pop(name, None)

    def implementations(self, hook: str, **arguments: object) -> Iterator[tuple[str, Callable[[], Any]]]:
        """Each plugin's name and its call of the hook: `tryfirst`, then by name, then `trylast`.

        pluggy's own order is that of installation, which differs from one machine to the next.
        """
        found = getattr(self.manager.hook, hook).get_hookimpls()
        for each in sorted(found, key=lambda each: (each.trylast - each.tryfirst, each.plugin_name)):
            yield each.plugin_name, partial(each.function, *(arguments[name] for name in each.argnames))

    def collect(self, hook: str, **arguments: object) -> list[Any]:
        """What plugins add. One that fails is named in a warning, and the rest go on."""
        items = []
        for name, call in self.implementations(hook, **arguments):
            try:
                items += list(call() or ())
            except Exception as error:
                self._failed(name, error)
        return items

    def call(self, hook: str, **arguments: object) -> list[Any]:
        """The plugins' answers, where a result would be wrong without one of them: a crash stops the step."""
        answers = []
        for name, call in self.implementations(hook, **arguments):
            try:
                answer = call()
                answers.append(list(answer) if isinstance(answer, Iterator) else answer)
            except BallscrewError:
                raise
            except Exception as error:
                raise RefusedError(f"plugin {name} failed in {hook}: {with_type(error)}") from error
        return [answer for answer in answers if answer is not None]

    @cached_property
    def products(self) -> dict[str, AnyProduct]:
        return {name: product for name in self._offered if (product := self._loaded(name))}

    @cached_property
    def _offered(self) -> dict[str, AnyProduct | hookspecs.Deferred]:
        makers = self._makers = _folders(self.settings) if self._makers is None else self._makers
        installed = self.by_name("ballscrew_products", makers={})
        for name in _folders(self.settings):
            if name.casefold() in installed:
                message = "is the name of an installed product. Choose another."
                raise InputError(message, f"makers.{name}", self.settings.file)
        own = {name: folder for name, folder in makers.items() if name.casefold() not in installed}
        return self.by_name("ballscrew_products", makers=own) if own else installed

    def _loaded(self, name: str) -> AnyProduct | None:
        product = self._offered[name]
        if not isinstance(product, hookspecs.Deferred):
            return product
        try:
            loaded: AnyProduct = resolve_name(product.path)()
        except Exception as error:
            self._failed(name, error)
            return None
        self._offered[name] = loaded
        return loaded

    @property
    def motors(self) -> Library:
        """A company's table is read when it is first needed, and again if it changes."""
        from ballscrew.host.motors import Library
        from ballscrew.job.motor_table import read_motors
        from ballscrew.job.settings import stamp

        path = self.settings.path(self.settings.motors) if self.settings.motors else None
        state = path, path and stamp(path)
        if self._library is None or self._library[0] != state:
            built_in, added = self._plugin_motors
            self._library = state, Library(built_in, [*added, *(read_motors(path) if path else ())])
        return self._library[1]

    @cached_property
    def _plugin_motors(self) -> tuple[list[LibraryMotor], list[LibraryMotor]]:
        """Ours, and those of other plugins."""
        from ballscrew.job.motor_library import LibraryMotor

        built_in: list[LibraryMotor] = []
        added: list[LibraryMotor] = []
        for name, call in self.implementations("ballscrew_motors"):
            ours = getattr(self.manager.get_plugin(name), "__name__", "").startswith("ballscrew.")
            try:
                (built_in if ours else added).extend([LibraryMotor.read(row) for row in call() or ()])
            except Exception as error:
                self._failed(name, error)
        return built_in, added

    @cached_property
    def exporters(self) -> dict[str, Format]:
        return self.by_name("ballscrew_exporters")

    def by_name(self, hook: str, **arguments: object) -> dict[str, Any]:
        items: dict[str, Any] = {}
        for item in self.collect(hook, **arguments):
            if items.setdefault(item.name, item) is not item:
                log.warning("two plugins answer %s with %s; the first is used", hook, item.name)
        return dict(sorted(items.items()))

    def product(self, name: object) -> AnyProduct:
        from ballscrew.inputs.text import match

        known = match(name, self._offered)
        product = self._loaded(known) if known else None
        if product is None:
            raise InputError(
                f"{quoted(name)} is not a product. Choose {either(self.products)}.", "unit.product"
            )
        return product

    def _failed(self, name: str, error: BaseException) -> None:
        if name not in self.failures:
            self.failures[name] = with_type(error)
            log.warning("plugin %s failed to load: %s", name, self.failures[name])


def version_of(distribution: Distribution) -> str:
    """`Distribution.version` parses all of the metadata as an email, with its README and licences."""
    stated = re.search(r"^Version: (.+)", distribution.read_text("METADATA") or "", re.MULTILINE)
    return stated[1] if stated else distribution.version


def _folders(settings: Settings) -> dict[str, Path | None]:
    return {name: settings.path(folder) for name, folder in settings.makers.items()}


@cache
def host() -> Host:
    """The host of this process, with every installed plugin."""
    installed = Host()
    installed.load_installed()
    return installed
