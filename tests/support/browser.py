"""A running `ballscrew serve`, and Debian's Chromium to look at it."""

import os
import re
import subprocess
import sys
import threading
from contextlib import contextmanager
from pathlib import Path

from selenium import webdriver
from selenium.common.exceptions import ElementClickInterceptedException, StaleElementReferenceException
from selenium.webdriver import Keys
from selenium.webdriver.support.wait import WebDriverWait

from support import acme_slide
from support.outside import program

SCENE = "const view = getElement(document.querySelector('.nicegui-scene'));"

_HOW = "apt-get install chromium chromium-driver"
_FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --window-size=1600,1200 --use-angle=swiftshader "
    "--enable-unsafe-swiftshader --no-proxy-server"
)


@contextmanager
def serving(folder, *options):
    """The address of a server that has a third party's product too. It runs in `folder`."""
    environment = {name: text for name, text in os.environ.items() if not name.startswith("PYTEST")}
    environment["PYTHONPATH"] = str(acme_slide.install(folder / "site"))
    command = [sys.executable, "-m", "ballscrew", "serve", "--port", "0", "--no-browser", *options]
    log = folder / "server.log"
    with log.open("wb") as errors:
        server = subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE, stderr=errors)
    with server:
        try:
            address = re.search(r"http://\S+(?=/)", server.stdout.readline().decode())
            assert address, log.read_text(encoding="utf-8")
            # The third party's product chatters, and a full pipe would stop the server.
            threading.Thread(target=server.stdout.read, daemon=True).start()
            yield address[0]
        finally:
            server.terminate()


class Browser:
    def __init__(self, folder: Path):
        self.downloads = folder / "downloads"
        options = webdriver.ChromeOptions()
        options.binary_location = program("chromium", _HOW)
        as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
        # No name resolves, so that neither the page nor Chromium can reach beyond this computer.
        only_here = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        for flag in (*_FLAGS.split(), *as_root, only_here, f"--user-data-dir={folder / 'profile'}"):
            options.add_argument(flag)
        options.add_experimental_option("prefs", {"download.default_directory": str(self.downloads)})
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        # Given the driver's path, Selenium starts no manager: nothing is downloaded and nothing reported.
        self.driver = webdriver.Chrome(options, webdriver.ChromeService(program("chromedriver", _HOW)))
        self.driver.set_script_timeout(180)

    def until(self, condition):
        wait = WebDriverWait(
            self.driver, 90, 0.2, [StaleElementReferenceException, ElementClickInterceptedException]
        )
        return wait.until(lambda _: condition())

    def all(self, selector):
        return self.driver.find_elements("css selector", selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map(found => found.innerText)"
        return self.driver.execute_script(script, selector)

    def shows(self, selector, words):
        """Wait for the words, and then until all results have followed."""
        self.until(lambda: any(words in text for text in self.texts(selector)))
        self.settle()

    def click(self, selector, words=""):
        def clicked():
            found = next(
                (item for item in self.all(selector) if words in item.text and item.is_displayed()), None
            )
            if found:
                self.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", found)
                found.click()
            return found

        self.until(clicked)

    def type(self, key, text):
        field = self.until(lambda: self.all(f"[data-key='{key}']"))[0]
        field.send_keys(Keys.CONTROL, "a")
        field.send_keys(Keys.DELETE, text, Keys.TAB)

    def paste(self, selector, text):
        """Headless Chromium has no clipboard."""
        script = """const clipboardData = new DataTransfer();
            clipboardData.setData("text", arguments[1]);
            arguments[0].dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}))"""
        self.driver.execute_script(script, self.until(lambda: self.all(selector))[0], text)

    def value(self, key):
        return self.until(lambda: self.all(f"[data-key='{key}']"))[0].get_attribute("value")

    def step(self, title):
        self.click(".steps .q-tab", title)
        self.until(lambda: title in self.texts(".steps .q-tab--active")[0])
        self.settle()

    def settle(self):
        """Wait until the server has answered all that was sent, and all results have followed."""
        script = """const done = arguments[0], idle = () => !document.querySelector("[aria-busy=true]");
            // An event for no element is only acknowledged, after all that were sent before it.
            const answered = () => new Promise((go) => socket.emit("event", {id: -1, client_id: clientId}, go));
            const tick = () => new Promise((go) => setTimeout(go, 50));
            (async () => {
                for (let calm = 0; calm < 4; calm = idle() ? calm + 1 : 0) await answered().then(tick);
                done();
            })()"""
        self.driver.execute_async_script(script)

    def resize(self, width, height):
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)

    def load(self, address):
        self.driver.get(address)
        self.until(lambda: self.all(".nicegui-scene"))
        # Without a graphics card, each frame of the 3D view costs much.
        self.driver.execute_script(f"{SCENE} mounted_app.elements[view.$el.id.slice(1)].props.fps = 1")
        self.until(lambda: self.texts(".verdict") != [""])
        self.settle()

    def choose(self, key, words):
        self.click(f".q-field:has([data-key='{key}']) .q-select__dropdown-icon")
        self.click(".q-menu .q-item", words)
        self.until(lambda: not self.all(".q-menu"))

    def downloaded(self, name):
        file = self.downloads / name
        self.until(lambda: file.exists() and file.stat().st_size)
        return file
