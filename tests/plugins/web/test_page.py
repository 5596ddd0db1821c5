"""The configurator in Chromium. Expected figures are those of the AOK-032 tables: L = stroke + 283 mm."""

import json
import re
import tomllib
import zipfile
from itertools import pairwise

import pytest
from selenium.webdriver import ActionChains, Keys

import ballscrew
from ballscrew.host import host
from support.browser import SCENE, Browser
from support.jobs import ROOT, run

CODE = "AOK-032-NN-1, {} mm/13/T7/1/1/3/81/31/02/12/RV03/24/90/01"
EXAMPLE = ROOT / "examples" / "aok-handling.toml"
# Where the corners of every mesh's box come to lie in the view, which reaches from -1 to 1.
REACH = f"""{SCENE} let reach = 0;
    view.camera.updateMatrixWorld(); view.scene.updateMatrixWorld();
    view.scene.traverse((item) => {{
        const points = item.isMesh && item.geometry.attributes.position;
        for (let at = 0; at < (points?.count ?? 0); at++) {{
            const point = item.position.clone().fromBufferAttribute(points, at);
            point.applyMatrix4(item.matrixWorld).project(view.camera);
            reach = Math.max(reach, Math.abs(point.x), Math.abs(point.y));
        }}
    }});
    return reach"""


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    opened = Browser(tmp_path_factory.mktemp("browser"))
    opened.resize(1280, 720)
    yield opened
    opened.driver.quit()


@pytest.fixture
def page(browser, address, server_folder):
    browser.load(address)
    yield browser
    browser.settle()
    browser.driver.execute_script("localStorage.clear(); sessionStorage.clear()")
    # A script's error, or anything that the page tried to load from elsewhere, would stand here.
    assert browser.driver.get_log("browser") == []
    assert "Traceback" not in (server_folder / "server.log").read_text(encoding="utf-8")


def hand_over(page, button, path, within="header"):
    """The browser's own file dialog cannot be driven, so note that it was called for."""
    (field,) = page.all(f"{within} input[type=file]")
    page.driver.execute_script("arguments[0].onclick = () => !(arguments[0].title = 'asked')", field)
    page.click(f"{within} button", button)
    page.until(lambda: field.get_attribute("title") == "asked")
    field.send_keys(str(path))


def open_example(page):
    hand_over(page, "Open job", EXAMPLE)
    page.shows(".title", CODE.format(1283))


def check(page, name):
    script = """return [...document.querySelectorAll('.checks tr')]
        .map(row => [...row.cells].map(cell => cell.textContent))"""
    # While a half-typed figure stands in a field, the table has no rows.
    found = page.until(lambda: [row for row in page.driver.execute_script(script) if row[0] == name])
    return list(filter(None, found[0]))


def error_of(page, key):
    return " ".join(page.texts(f".q-field--error:has([data-key='{key}']) .q-field__messages"))


def cells(page):
    script = """return [...document.querySelectorAll('.cells tr')]
        .map(row => [...row.querySelectorAll('input')].map(cell => cell.value))"""
    return [[cell for cell in row if cell] for row in page.driver.execute_script(script) if any(row)]


def focused(page):
    return page.driver.execute_script("return document.activeElement.closest('[data-key]')?.dataset.key")


def unpack(page, folder):
    file = page.downloaded("axis.zip")
    with zipfile.ZipFile(file) as archive:
        archive.extractall(folder)
    file.unlink()


def test_from_the_axis_to_the_bundle(page, tmp_path):
    assert page.value("application.duty") == ""
    page.step("Motion")
    page.type("application.speed", "36 m/min")
    page.until(lambda: check(page, "Speed")[1] == "0.6")
    page.step("Candidates")
    assert (
        page.texts(".title")
        == page.texts(".candidates .current .code")
        == page.texts(".candidates .code")[:1]
    )
    page.choose("search", "AOK")
    page.until(lambda: all(code.startswith("AOK") for code in page.texts(".candidates .code")))
    page.settle()
    codes = page.texts(".candidates .code")
    for row in (1, 2):
        page.click(f".candidates tbody[data-row='{row}'] input")
        page.settle()
    page.click("button", "Compare")
    page.shows(".comparison tr", "\t".join(("Designation", *codes[1:3])))
    page.click(".comparison button", "Take")
    page.shows(".title", codes[1])
    page.until(lambda: not page.all(".comparison"))

    page.step("Options")
    options = {"screw": "32x20", "housing": "MGS", "drive": "RV03: belt drive, motor left", "ratio": "2"}
    for key, choice in options.items():
        page.choose(f"unit.{key}", choice)
        page.settle()
    page.step("Motor")
    page.choose("unit.motor", "MSK 060C")
    page.shows(".title", CODE.format(1283))
    page.step("Motion")
    speeds = "return getElement(document.querySelectorAll('.nicegui-echart')[1]).chart?.getOption()?.series[0].data"
    assert max(speed for _, speed in page.until(lambda: page.driver.execute_script(speeds))) == pytest.approx(
        0.6
    )
    page.click(".result .q-tab", "Checks")
    page.until(lambda: check(page, "Speed") == ["Speed", "0.6", "1", "m/s", "60 %", "pass"])

    page.until(
        lambda: page.driver.execute_script(f"{SCENE} return !!view.scene.getObjectByName('side_drive')")
    )
    eye = f"{SCENE} return view.camera.position.toArray()"
    before = page.driver.execute_script(eye)
    ActionChains(page.driver).drag_and_drop_by_offset(page.all(".model canvas")[0], 80, 0).perform()
    page.until(lambda: page.driver.execute_script(eye) != pytest.approx(before))

    page.click(".q-tab", "Drawing")
    page.until(
        lambda: page.driver.execute_script("return document.querySelector('.picture img')?.naturalWidth")
    )
    page.click(".q-tab", "Report")
    assert "RV03: belt drive" in page.until(lambda: page.all("iframe[sandbox='']"))[0].get_attribute("srcdoc")

    page.click("button", "Save job")
    job = page.downloaded("axis.toml")
    assert tomllib.loads(job.read_text(encoding="utf-8"))["application"]["speed"] == "36 m/min"
    assert ballscrew.size(job).designation == CODE.format(1283)
    job.unlink()
    page.click("button", "Download")
    page.click(".examples button", "They are right")
    unpack(page, tmp_path)
    assert run("verify", tmp_path / "axis").status == 0
    names = {file.name for file in (tmp_path / "axis").iterdir()}
    assert {"axis.step", "axis.dxf", "axis.pdf", "axis.report.html"} <= names
    assert 'id="examples"' not in (tmp_path / "axis" / "axis.report.html").read_text(encoding="utf-8")
    assert json.loads((tmp_path / "axis" / "manifest.json").read_bytes())["designation"] == CODE.format(1283)


def test_a_download_right_after_typing_has_the_new_unit_and_lists_its_examples(page, tmp_path):
    page.click(".cards button", "Press")
    page.shows(".form", "Pressing force")
    assert focused(page) == "kind-press"
    before = page.texts(".title")
    page.type("answer.pressing_force", "15 kN")
    page.click("button", "Download")
    page.until(lambda: page.all(".examples a"))
    listed = page.texts(".examples a")
    assert ("Hold time" in listed, "Pressing force" in listed) == (True, False)
    page.click(".examples button", "Download with examples")
    unpack(page, tmp_path)
    page.settle()
    sidecar = json.loads((tmp_path / "axis" / "axis.sizing.json").read_bytes())
    assert before != [sidecar["designation"]] == page.texts(".title")
    assert [move.get("force") for move in sidecar["job"]["application"]["moves"]] == [None, 15000, None]
    assert "Press: dwell" in (tmp_path / "axis" / "axis.report.html").read_text(encoding="utf-8")


def test_a_lift_stands_upright_plays_its_cycle_and_shows_a_concern_that_leads_to_its_input(page, tmp_path):
    job = tmp_path / "lift.toml"
    job.write_text(
        '[application]\norientation = "vertical"\nmass = 40\nstroke = 600\nspeed = 0.7\nacceleration = 12\n'
        '[unit]\nproduct = "aok"\nscrew = "32x20"\ndrive = "MF01"\nmotor = "MSK 060C"\nbrake = true\n',
        encoding="utf-8",
    )
    hand_over(page, "Open job", job)
    page.shows(".concerns", "the brake needs about")
    assert (page.texts(".verdict"), page.texts(".concern-count")) == (["PASS"], ["1 concern"])
    page.click(".concerns a", "Overtravel")
    page.until(lambda: focused(page) == "application.overtravel")

    place = f"""{SCENE} const nut = view.scene.getObjectByName('moving_parts');
        return nut?.getWorldPosition(nut.position.clone()).toArray()"""
    page.until(lambda: page.all(".upright") and 0.5 < page.driver.execute_script(REACH) < 1)
    home = page.driver.execute_script(place)
    page.click(".model button", "Play the cycle")
    page.until(lambda: page.driver.execute_script(place)[2] > home[2] + 0.05)
    assert page.driver.execute_script(place)[:2] == pytest.approx(home[:2], abs=1e-6)
    page.click(".model button", "Stop")
    page.until(lambda: page.driver.execute_script(place) == pytest.approx(home))


def test_errors_stand_beside_their_fields_stay_text_and_can_be_saved(page):
    page.step("Options")
    page.type("unit.code", "nonsense" + Keys.ENTER)
    page.until(lambda: "is not an order code" in error_of(page, "unit.code"))
    page.type("unit.code", CODE.format(1283) + Keys.ENTER)
    page.shows(".title", CODE.format(1283))

    page.step("Axis")
    page.type("application.mass", "<b>heavy</b>")
    page.until(lambda: error_of(page, "application.mass").startswith("'<b>heavy</b>'"))
    assert (page.texts(".verdict"), len(page.all(".stale")), page.all(".outcome b, .form b")) == (
        ["ERROR"],
        1,
        [],
    )
    page.click("button", "Save job")
    saved = page.downloaded("axis.toml")
    assert "<b>heavy</b>" in saved.read_text(encoding="utf-8")
    saved.unlink()

    page.step("Motion")
    page.type("application.speed", "1.2")
    page.click(".title a", "Moved mass")
    page.until(lambda: error_of(page, "application.mass") and focused(page) == "application.mass")
    page.type("application.mass", "60")
    page.shows(".verdict", "FAIL")
    assert not page.all(".q-field--error, .stale")
    assert check(page, "Speed")[-1] == "fail"
    assert "life" in page.texts(".open-points")[0]


def test_opens_a_job_file_but_none_that_it_names(page, tmp_path):
    open_example(page)
    page.step("Motion")
    page.type("application.stroke", "1.5 m")
    page.shows(".title", CODE.format(1783))
    page.click("button", "Save job")
    assert ballscrew.read_job(page.downloaded("aok-handling.toml")).plm.part_number == "100-4711"

    (tmp_path / "nosy.json").write_text(json.dumps({"datasheets": str(EXAMPLE)}), encoding="utf-8")
    hand_over(page, "Open job", tmp_path / "nosy.json")
    page.shows(".q-notification", "nosy.json: datasheets: cannot name a file")
    assert page.texts(".title") == [CODE.format(1783)]


def test_the_work_outlasts_a_reload_travels_in_a_link_and_can_be_undone(page, address):
    open_example(page)
    page.click(".q-btn-toggle button", "inch")
    page.step("Motion")
    page.type("application.stroke", "50")
    page.shows(".title", CODE.format(1270 + 283))
    page.click("button", "Link")
    link = page.value("link")
    page.load(address)
    page.step("Motion")
    assert (page.texts(".title"), page.value("application.stroke")) == ([CODE.format(1553)], "50")
    assert "in/s" in check(page, "Speed")

    page.type("application.stroke", "100")
    page.shows(".title", CODE.format(2540 + 283))
    page.click("[aria-label=Undo]")
    page.shows(".title", CODE.format(1553))
    assert page.value("application.stroke") == "50"
    ActionChains(page.driver).key_down(Keys.CONTROL).send_keys("y").key_up(Keys.CONTROL).perform()
    page.shows(".title", CODE.format(2823))

    page.driver.get("about:blank")
    page.load(link)
    assert (page.texts(".title"), page.driver.current_url) == ([CODE.format(1553)], f"{address}/")
    page.click("[aria-label=Undo]")
    page.shows(".title", CODE.format(2823))


def test_a_small_step_of_the_force_is_drawn_as_a_step(page):
    hand_over(page, "Open job", ROOT / "examples" / "press.toml")
    page.shows(".title", "AOK-032-NN-1, 583 mm")
    page.step("Motion")
    page.shows(".plots", "Force on the nut")
    force = ".plots figure:nth-child(3) path[stroke='#1f5fa8']"
    page.until(lambda: page.all(force))
    path = max((line.get_attribute("d") for line in page.all(force)), key=len)
    corners = [(float(x), float(y)) for x, y in re.findall(r"[ML]([\d.]+) ([\d.]+)", path)]
    assert len(corners) > 15
    assert max(min(abs(a[0] - b[0]), abs(a[1] - b[1])) for a, b in pairwise(corners)) < 1  # pixel


def test_moves_and_spectra_are_typed_pasted_and_uploaded(page, tmp_path):
    open_example(page)
    page.step("Motion")
    page.click(".cards button", "Moves")
    page.until(lambda: len(cells(page)) == 2)
    page.paste(".cells input", "<i>Feed\t700\t0,3\nRush\t-700\t0,6\n")
    page.shows(".plots", "1 <i>Feed · 2 Rush")
    assert page.texts(".title") == [CODE.format(983)]
    speed = page.all(".cells [data-row='1'][data-column='1']")[0]
    speed.send_keys(Keys.CONTROL, "a")
    speed.send_keys("72 m/min")
    page.shows(".verdict", "FAIL")
    page.click(".cells .remove[data-row='1']")
    page.until(lambda: page.texts(".grid .fail") != [""])
    assert [row[0] for row in cells(page)] == ["<i>Feed"]
    page.all(".cells [data-row='1'][data-column='0']")[0].click()
    for distance in ("-300", "-200", "-150", "-50"):  # beyond the rows that were drawn
        page.driver.switch_to.active_element.send_keys(distance, Keys.ENTER)
    page.shows(".plots", "5 Move 5")

    page.paste(".cells input", "Etappe\tStrecke X\nHin\t0,4\nHer\t-0,4\n")
    page.shows(".mapping", "Say what the column “Strecke X” holds.")
    page.choose("role-1", "Distance")
    page.shows(".mapping", "Choose the unit")
    page.click(".q-field:has([data-key='unit-1'])")
    page.until(lambda: [item for item in page.all(".q-menu .q-item") if item.text == "m"])[0].click()
    page.shows(".mapping .preview", "Her\t-400")
    page.click(".mapping button", "Use this table")
    page.until(lambda: cells(page) == [["Hin", "400"], ["Her", "-400"]])

    page.click(".cards button", "Spectrum")
    page.shows(".grid", "the round trip is sized")
    (tmp_path / "loads.csv").write_text(
        "Force [kN];Speed [m/s];Share [%]\n1,5;0,2;40\n2;0,1;60\n", encoding="utf-8"
    )
    hand_over(page, "Upload", tmp_path / "loads.csv", ".grid")
    page.until(lambda: cells(page) == [["1500", "0.2", "40"], ["2000", "0.1", "60"]])
    page.shows(".plots", "Force on the nut")


def test_a_data_sheet_stays_with_its_screw_and_has_its_figure(page):
    open_example(page)
    page.step("Data sheet")
    page.click(".q-expansion-item .q-item")
    page.settle()
    page.type("unit.datasheet.dynamic_rating", "99 kN")
    page.step("Options")
    page.choose("unit.screw", "32x32")
    page.shows(".notice", "The data sheet is set aside with aok 32x20")
    page.step("Data sheet")
    assert page.value("unit.datasheet.dynamic_rating") == ""
    page.click(".notice button", "Undo")
    page.until(lambda: page.value("unit.datasheet.dynamic_rating") == "99 kN")

    page.step("Options")
    page.choose("unit.product", "TKK")
    page.step("Data sheet")
    page.until(
        lambda: page.driver.execute_script("return document.querySelector('.picture img')?.naturalWidth")
    )
    assert page.texts(".form .q-field__label")[0] == "A: Base holes diameter"


def test_every_product_has_a_working_form_with_its_verdict_and_whole_model_in_view(page):
    page.step("Options")
    for product in reversed(host().products.values()):
        before = page.texts(".title")
        page.choose("unit.product", product.title)
        page.until(lambda before=before: page.texts(".title") != before)
        page.shows(".model", "Drag to turn")
        assert page.texts(".verdict") in (["PASS"], ["PROVISIONAL"]), product.name
        assert 0.5 < page.until(lambda: page.driver.execute_script(REACH)) < 1, product.name
    for shown in page.all(".verdict, .model"):
        assert 0 <= shown.rect["y"] < shown.rect["y"] + shown.rect["height"] <= 720
    page.choose("unit.product", "Acme slide <b>deluxe</b>")
    page.choose("unit.finish", "black")
    page.shows(".title", "SLIDE-25-black")
    page.click(".q-tab", "Parts")
    page.shows(".detail", "Carriage")
    page.click(".q-tab", "Values")
    page.shows(".detail", "Max travel")


def test_a_motor_is_picked_from_the_library_and_given_its_curve(page):
    open_example(page)
    page.step("Motor")
    page.type("unit.motor", "")
    page.all("[data-key='unit.motor']")[0].send_keys("hg-sr")
    page.click(".q-menu .q-item", "HG-SR152: Mitsubishi")
    page.until(lambda: page.texts(".title") != [CODE.format(1283)])
    page.shows(".plots .caption", "Motor torque over speed")
    page.click(".cards button", "Give its curves")
    page.paste("[data-key='unit.motor.peak_curve'] .cells input", "0\t9\n1000\t1\n3000\t0,5")
    page.until(lambda: check(page, "Motor peak torque")[-1] == "fail")
    assert cells(page) == [["0", "9"], ["1000", "1"], ["3000", "0,5"]]
