"""From a keystroke to new checks in the configurator, in Chromium, against K: `python -c "import cadquery"`.

The clock runs in the browser, from the key's event until the table of checks has changed.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from support.browser import Browser, serving

KEYSTROKES = 15
_CLOCK = """window.took = [];
    let pressed = 0;
    addEventListener("keydown", () => (pressed = performance.now()), true);
    new MutationObserver(() => {
        if (pressed) took.push(performance.now() - pressed);
        pressed = 0;
    }).observe(document.querySelector(".checks"), {childList: true})"""


def keystroke_seconds() -> float:
    """The median, with a digit added to the mass and taken away again."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name, serving(Path(name)) as address:
        browser = Browser(Path(name))
        try:
            browser.load(address)
            browser.shows(".model", "Drag to turn")
            browser.type("application.mass", "60.")
            browser.settle()
            browser.driver.execute_script(_CLOCK)
            (field,) = browser.all("[data-key='application.mass']")
            for turn in range(KEYSTROKES):
                field.send_keys("\b" if turn % 2 else "5")
                time.sleep(0.25)
            browser.settle()
            return float(statistics.median(browser.driver.execute_script("return took"))) / 1000
        finally:
            browser.driver.quit()


def _import_seconds() -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, "-c", "import cadquery"], check=True)
    return time.perf_counter() - start


if __name__ == "__main__":
    before, took, after = _import_seconds(), keystroke_seconds(), _import_seconds()
    print(f"{took * 1000:.0f} ms, {took / min(before, after):.3f} K")
