"""The configurator in Chromium. Expected figures are those of the AOK-032 tables: L = stroke + 283 mm."""

import json
import tomllib
import zipfile

import pytest
from selenium.webdriver import ActionChains, Keys

import ballscrew
from ballscrew.host import host
from support.browser import Browser
from support.jobs import ROOT, run

CODE = "AOK-032-NN-1, {} mm/13/T7/1/1/3/81/31/02/12/RV03/24/90/01"
SCENE = "const view = getElement(document.querySelector('.nicegui-scene'));"


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    opened = Browser(tmp_path_factory.mktemp("browser"))
    yield opened
    opened.driver.quit()


@pytest.fixture
def page(browser, address, server_folder):
    browser.driver.get(address)
    browser.until(lambda: browser.all(".nicegui-scene"))
    # Without a graphics card, each frame of the 3D view costs much.
    browser.driver.execute_script(f"{SCENE} mounted_app.elements[view.$el.id.slice(1)].props.fps = 1")
    browser.shows(".model", "Drag to turn")
    yield browser
    # A script's error, or anything that the page tried to load from elsewhere, would stand here.
    assert browser.driver.get_log("browser") == []
    assert "Traceback" not in (server_folder / "server.log").read_text(encoding="utf-8")


def open_job(page, path):
    """The browser's own file dialog cannot be driven, so note that it was called for."""
    (field,) = page.all("input[type=file]")
    page.driver.execute_script("arguments[0].onclick = () => !(arguments[0].title = 'asked')", field)
    page.click("button", "Open job")
    page.until(lambda: field.get_attribute("title") == "asked")
    field.send_keys(str(path))


def row(page, selector, name):
    return next(text.split() for text in page.texts(f"{selector} tr") if text.strip().startswith(name))


def error_of(page, key):
    return " ".join(page.texts(f".q-field--error:has([data-key='{key}']) .q-field__messages"))


def test_from_the_axis_to_the_bundle(page, tmp_path):
    assert (
        page.texts(".title")
        == page.texts(".candidates tr.current .code")
        == page.texts(".candidates .code")[:1]
    )
    page.type("application.speed", "36 m/min")
    page.until(lambda: row(page, ".checks", "Speed")[1] == "0.6")
    page.choose("search", "aok")
    page.until(lambda: all(code.startswith("AOK") for code in page.texts(".candidates .code")))
    page.shows(".title", "AOK")
    second = page.texts(".candidates .code")[1]
    page.all(".candidates tr[tabindex]")[1].click()
    page.shows(".title", second)

    options = {"screw": "32x20", "housing": "MGS", "drive": "RV03", "motor": "MSK 060C"}
    for key, choice in options.items():
        page.choose(f"unit.{key}", choice)
    page.type("unit.ratio", "2")
    page.shows(".title", CODE.format(1283))
    assert row(page, ".checks", "Speed") == ["Speed", "0.6", "1", "m/s", "60", "%", "pass"]
    motion = "return getElement(document.querySelector('.nicegui-echart')).chart?.getOption().series[0].data"
    assert max(speed for _, speed in page.until(lambda: page.driver.execute_script(motion))) == pytest.approx(
        0.6
    )

    page.until(
        lambda: page.driver.execute_script(f"{SCENE} return !!view.scene.getObjectByName('side_drive')")
    )
    eye = f"{SCENE} return view.camera.position.toArray()"
    before = page.driver.execute_script(eye)
    ActionChains(page.driver).drag_and_drop_by_offset(page.all(".model canvas")[0], 80, 0).perform()
    page.until(lambda: page.driver.execute_script(eye) != pytest.approx(before))

    page.click(".q-tab", "Drawing")
    page.until(
        lambda: page.driver.execute_script("return document.querySelector('.sheet img')?.naturalWidth")
    )

    page.click("button", "Download job")
    job = page.downloaded("axis.toml")
    assert tomllib.loads(job.read_text(encoding="utf-8"))["application"]["speed"] == "36 m/min"
    assert ballscrew.size(job).designation == CODE.format(1283)
    page.click("button", "Download bundle")
    page.click(".q-menu .q-item", "Model")
    zipfile.ZipFile(page.downloaded("axis.zip")).extractall(tmp_path)
    assert run("verify", tmp_path / "axis").status == 0
    assert {"axis.step", "axis.dxf"} <= {file.name for file in (tmp_path / "axis").iterdir()}
    assert json.loads((tmp_path / "axis" / "manifest.json").read_bytes())["designation"] == CODE.format(1283)


def test_errors_stand_beside_their_fields_and_stay_text(page):
    page.type("unit.code", "nonsense" + Keys.ENTER)
    page.until(lambda: "is not an order code" in error_of(page, "unit.code"))
    page.type("unit.code", CODE.format(1283) + Keys.ENTER)
    page.shows(".title", CODE.format(1283))

    page.type("application.mass", "<b>heavy</b>")
    page.type("application.dwell", "-1")
    page.until(lambda: "zero or more" in error_of(page, "application.dwell"))
    assert error_of(page, "application.mass").startswith("'<b>heavy</b>'")
    assert (page.texts(".verdict"), len(page.all(".stale")), page.all(".q-page b")) == (["ERROR"], 1, [])

    page.type("application.mass", "60")
    page.type("application.dwell", "1")
    page.type("application.speed", "1.2")
    page.shows(".verdict", "FAIL")
    assert not page.all(".q-field--error, .stale")
    assert row(page, ".checks", "Speed")[-1] == "fail"


def test_opens_a_job_file_but_none_that_it_names(page, tmp_path):
    example = ROOT / "examples" / "aok-handling.toml"
    open_job(page, example)
    page.shows(".title", CODE.format(1283))
    page.type("application.stroke", "1.5 m")
    page.shows(".title", CODE.format(1783))
    page.click("button", "Download job")
    assert ballscrew.read_job(page.downloaded("aok-handling.toml")).plm.part_number == "100-4711"

    (tmp_path / "nosy.json").write_text(json.dumps({"datasheets": str(example)}), encoding="utf-8")
    open_job(page, tmp_path / "nosy.json")
    page.shows(".q-notification", "nosy.json: datasheets: cannot name a file")
    assert page.texts(".title") == [CODE.format(1783)]


def test_every_product_and_a_third_partys_has_a_working_form(page):
    for product in reversed(host().products.values()):
        before = page.texts(".title")
        page.choose("unit.product", product.title)
        page.until(lambda before=before: page.texts(".title") != before)
        page.shows(".model", "Drag to turn")
        assert page.texts(".verdict") in (["PASS"], ["PROVISIONAL"]), product.name
        assert not page.all(".detail .fail"), product.name
    page.choose("unit.product", "Acme slide <b>deluxe</b>")
    page.choose("unit.finish", "black")
    page.shows(".title", "SLIDE-25-black")
    page.click(".q-tab", "Parts")
    page.shows(".detail", "Carriage")
    page.click(".q-tab", "Values")
    page.shows(".detail", "Max travel")
