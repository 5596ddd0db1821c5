"""A running `ballscrew serve`, and Debian's Chromium to look at it."""

import os
import re
import subprocess
import sys
import threading
from contextlib import contextmanager
from pathlib import Path

from selenium import webdriver
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver import Keys
from selenium.webdriver.support.wait import WebDriverWait

from support import acme_slide
from support.outside import program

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

    def until(self, condition):
        wait = WebDriverWait(self.driver, 90, 0.2, [StaleElementReferenceException])
        return wait.until(lambda _: condition())

    def all(self, selector):
        return self.driver.find_elements("css selector", selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map(found => found.innerText)"
        return self.driver.execute_script(script, selector)

    def shows(self, selector, words):
        """Wait for the words, and then until all results have followed."""
        self.until(lambda: any(words in text for text in self.texts(selector)))
        self.until(lambda: not self.all("[aria-busy=true]"))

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

    def choose(self, key, words):
        self.click(f".q-field:has([data-key='{key}']) .q-field__native")
        self.click(".q-menu .q-item", words)
        self.until(lambda: not self.all(".q-menu"))

    def downloaded(self, name):
        file = self.downloads / name
        self.until(lambda: file.exists() and file.stat().st_size)
        return file
