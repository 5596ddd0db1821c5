import base64
import io
import os
import re
import subprocess
from html.parser import HTMLParser

import pytest
from PIL import Image

import ballscrew
from ballscrew.host.hookspecs import hookimpl
from ballscrew.plugins.formats.report.file import report_file
from ballscrew.plugins.formats.report.working import with_numbers
from ballscrew.search.designing import design
from ballscrew.sizing.checks import Check
from ballscrew.values import derive, exact
from ballscrew.views.display import label
from support.jobs import EXAMPLES, ROOT, at_length, designed
from support.outside import program

HANDLING = ROOT / "examples" / "aok-handling.toml"
AOK = {"product": "aok", "screw": "32x20", "length": 1283}


class Page(HTMLParser):
    """The tags, and each section's text with bars between the cells."""

    def __init__(self, data):
        super().__init__()
        self.tags, self._open, self._texts, self._section = [], [], {"": ""}, ""
        self.feed(data.decode("utf-8"))
        assert self._open == []

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        if tag not in ("meta", "img"):
            self._open.append(tag)
        if tag == "section":
            self._section = dict(attributes)["id"]
        self.handle_data(" | " if tag in ("td", "th", "dt", "dd") else "")

    def handle_endtag(self, tag):
        assert self._open.pop() == tag

    def handle_data(self, text):
        if "style" not in self._open:
            self._texts[self._section] = self._texts.get(self._section, "") + text

    def __getitem__(self, section):
        return " ".join(self._texts.get(section, "").split())

    def values(self, attribute, **having):
        return [
            found[attribute]
            for _, found in self.tags
            if attribute in found and found.items() >= having.items()
        ]


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_example_has_a_whole_page_that_stands_alone(path):
    unit = at_length(path, "as-written")
    data = report_file(unit)
    page = Page(data)
    assert not {tag for tag, _ in page.tags} & {"script", "link", "iframe", "object"}
    assert not re.search(rb"url\(|@import", data)
    assert {link.removeprefix("#") for link in page.values("href")} <= set(page.values("id"))
    (source,) = page.values("src")
    image = Image.open(io.BytesIO(base64.b64decode(source.removeprefix("data:image/png;base64,"))))
    assert len(image.getcolors(2**24)) > 50
    assert unit.sizing.designation in page[""]
    assert [check.id for check in unit.sizing.checks if check.traits.title not in page["checks"]] == []
    worked = page["calculation"] + page["estimates"]
    assert [name for name in unit.sizing.values if label(name) not in worked] == []


def test_inputs_checks_and_formulas_with_their_numbers_and_sources():
    page = Page(report_file(at_length(HANDLING, "as-written")))
    assert "Part number | 100-4711 | Revision | A" in page[""]
    assert "Stroke | 1000 mm | Speed | 0.6 m/s | Acceleration | 5 m/s²" in page["application"]
    assert "Motor | MSK 060C" in page["unit"]
    assert "Speed | 0.6 | 1 | m/s | | 60 % | pass" in page["checks"]
    assert "Not checked: Brake. The axis is horizontal" in page["checks"]
    for expected in (
        "Length | 1283 mm | derived | max(smax, smin) + Lc + Lad = max(1080 mm, 150 mm) + 75 mm + 128 mm",
        "Lad | 128 mm | catalog | Rexroth AOK/AGK NN-1",
        "v² / (2 · a) = (0.6 m/s)² / (2 · 5 m/s²) | v | 0.6 m/s | user | application.speed",
        "limit | 10900 N | derived | C0 / S = 21800 N / 2",
        "Forward, speeding up | 0.12 s | 900 rpm | 5 m/s² | 517 N",  # 200 N + 63.39 kg · 5 m/s²
    ):
        assert expected in page["calculation"]


def test_bars_end_at_the_utilisation_and_a_failure_says_what_would_mend_it():
    page = Page(report_file(designed(AOK | {"length": 1000}, speed=1.1)))
    # The limit stands at 80 % of the bar. The length is 1000 of 4000 mm, the speed 1.1 of 1 m/s.
    assert page.values("width", **{"class": "used"})[:2] == ["20.0%", "88.0%"]
    assert "110 % | fail | Choose a larger lead" in page["checks"]
    assert "verdict fail" in page.values("class")


def test_an_estimate_is_listed_with_its_range_until_the_data_sheet_settles_it():
    unit = {"product": "lintech", "screw": "RS075020", "length": 1000}
    estimates = Page(report_file(designed(unit)))["estimates"]
    assert "12 | 4 to 36 | N/µm for each mm of the screw" in estimates
    assert "thrust bearings | bearing_rigidity" in estimates
    assert "Unit: first position" in Page(report_file(designed(AOK)))["estimates"]
    settled = Page(report_file(designed(unit | {"datasheet": {"bearing_rigidity": 200}})))
    assert "bearing_rigidity" not in settled["estimates"]
    assert "Bearing rigidity | 200 N/µm" in settled["unit-datasheet"]


def test_an_inch_design_shows_inches_and_calculates_in_both():
    job = {
        "units": "in",
        "application": {"stroke": "32 in", "mass": "200 lb"},
        "unit": AOK | {"length": "50 in"},
    }
    page = Page(report_file(design(ballscrew.read_job(job))))
    assert "Stroke | 32 in" in page["application"]
    assert "Mass | 200 lb" in page["application"]
    assert "L | 1270 mm | 50 in | user" in page["calculation"]
    assert "Length (in)" in page["plots"]


def test_a_long_spectrum_is_cut_short_and_says_so():
    phases = [{"force": 100 + index, "speed": "300 rpm", "time": 0.5} for index in range(30)]
    spectrum = Page(report_file(designed(AOK, phases=phases)))["spectrum"]
    assert spectrum.endswith(
        "24 | 123 N | 300 rpm | 0.5 s The first 24 of 30 phases. The sidecar holds them all."
    )


def test_a_company_rule_appears_like_any_other_check(plugins):
    class Rules:
        @hookimpl
        def ballscrew_checks(self):
            return [Check(id="approved_vendor", status="fail", message="Ask <purchasing>.")]

    plugins.register(Rules(), "rules")
    assert (
        "Approved vendor | - | - | | | - | fail | Ask <purchasing>."
        in Page(report_file(designed(AOK)))["checks"]
    )


def test_users_text_stays_text():
    text = '</style><b>Größe</b> & "軸" {{ 1 }} \\'
    plm = {"title": text, "part_number": text, "attributes": {text: text}}
    job = {"plm": plm, "unit": AOK | {"drive": "OF01", "motor": {"name": text, "max_speed": 3000}}}
    data = report_file(design(ballscrew.read_job(job)))
    assert (data.count(b"</style>"), data.count(b"<b>Gr")) == (1, 0)
    assert Page(data)[""].count(text) == 5
    assert text in Page(data)["unit-motor"]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("L - L_c / 2", "254 mm - (-3 N) / 2"),
        ("L² + min(L_c, 1): a remark on L", "(254 mm)² + min((-3 N), 1)"),
        ("L / 2, in inches", "254 mm / 2"),  # the words of a remark change nothing
        ("L · g", ""),
        ("L of the largest nut", ""),
    ],
)
def test_numbers_go_into_a_formula_only_where_all_its_symbols_are_known(source, expected):
    inputs = {"L": exact(254, "mm", "user", ""), "L_c": exact(-3, "N", "user", "")}
    assert with_numbers(derive(source, "mm", max, **inputs)) == expected


def test_a_formula_for_inches_gets_its_numbers_in_inches():
    half = derive("L / 2", "mm", lambda whole: whole / 2, L=exact(254, "mm", "user", ""))
    assert with_numbers(half._replace(formula_units="in")) == "10 in / 2"


def test_chromium_prints_it_on_a4_with_the_checks_on_the_first_page(tmp_path):
    page, pdf = tmp_path / "report.html", tmp_path / "report.pdf"
    page.write_bytes(report_file(at_length(HANDLING, "as-written")))
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
    flags += " disable-sync no-pdf-header-footer" + " no-sandbox" * (
        hasattr(os, "geteuid") and os.geteuid() == 0
    )
    browser = [program("chromium", "apt-get install chromium"), *(f"--{flag}" for flag in flags.split())]
    browser += [f"--user-data-dir={tmp_path / 'profile'}", f"--print-to-pdf={pdf}", page.as_uri()]
    subprocess.run(browser, capture_output=True, check=True, timeout=300)
    reader = [program("pdftotext", "apt-get install poppler-utils"), "-bbox", pdf, "-"]
    pages = subprocess.run(reader, capture_output=True, check=True, encoding="utf-8").stdout.split("<page ")[
        1:
    ]
    assert 3 <= len(pages) <= 10
    for number, text in enumerate(pages, 1):
        size = [
            float(points) / 72 * 25.4 for points in re.match(r'width="(.*?)" height="(.*?)"', text).groups()
        ]
        words = " ".join(re.findall(r">(.*?)</word>", text))
        assert size == pytest.approx([210, 297], abs=0.5)
        assert max(float(x) for x in re.findall(r'xMax="(.*?)"', text)) / 72 * 25.4 < 197
        assert f"Page {number} of {len(pages)}" in words
        assert "aok-handling · 100-4711 · revision A · verdict: pass" in words
        assert number > 1 or "Static torque ratio" in words


def test_moves_open_points_and_lines_to_sign_are_shown():
    moves = [{"distance": 200, "name": "<b>Feed</b>", "force": "2 kN"}, {"distance": -200}]
    data = report_file(designed(AOK, mass=60, speed=0.3, moves=moves))
    Page(data)  # it checks that the tags are balanced
    page = data.decode()
    assert "<b>Feed</b>" not in page
    assert page.count("&lt;b&gt;Feed&lt;/b&gt;") == 6  # the moves, four plots, and the parts of the cycle
    assert re.search(r'class="verdict \w+">.*open: ramps, life, motor', page)
    assert "<li>No motor is checked.</li>" in page
    assert "Checked by" in page
