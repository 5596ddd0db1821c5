"""Against a real server, which .ci/tryton.sh installs. Records are read back with a client of the test's own."""

import base64
import http.client
import itertools
import json
import os
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import pytest
import tomli_w

import ballscrew
from ballscrew.host.exporter import Exporter
from ballscrew.release import publish
from support.bundles import bracket_job, contents, edit_manifest, edit_sidecar, exported, plugin
from support.jobs import ROOT, run
from support.loopback import serving
from support.outside import missing

HOME = Path(os.environ.get("BALLSCREW_TEST_TRYTON", ROOT / ".venv-tryton"))
MODELS = (
    *("product.template", "product.product", "product.identifier", "ir.attachment"),
    *("production.bom", "production.bom.input", "product.product-production.bom"),
)
NUMBERS = (f"100-{number}" for number in itertools.count(4711))


class Tryton:
    def __init__(self, port):
        self.port, self.url, self.authorization = port, f"http://127.0.0.1:{port}", ""
        self.password = (HOME / "password").read_text(encoding="ascii").strip()

    def post(self, body, authorization):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        headers = {"Content-Type": "application/json"} | (
            {"Authorization": authorization} if authorization else {}
        )
        try:
            connection.request("POST", "/plm/rpc/", body, headers)
            return connection.getresponse().read()
        finally:
            connection.close()

    def call(self, method, *parameters):
        reply = json.loads(
            self.post(json.dumps({"id": 0, "method": method, "params": parameters}), self.authorization)
        )
        assert "error" not in reply, reply
        return reply["result"]

    def log_in(self):
        user, token, *_ = self.call("common.db.login", "admin", {"password": self.password})
        self.authorization = "Session " + base64.b64encode(f"admin:{user}:{token}".encode()).decode()

    def read(self, model, domain, *fields):
        return self.call(f"model.{model}.search_read", domain, 0, None, None, fields, {"active_test": False})

    def counts(self):
        return [len(self.read(model, [], "id")) for model in MODELS]

    def create_product(self, code, **variant):
        (piece,) = self.read("product.uom", [["name", "=", "Unit"]], "id")
        values = {
            "name": "Made by hand",
            "code": code,
            "default_uom": piece["id"],
            "products": [["create", [variant]]],
        }
        self.call("model.product.template.create", [values], {})

    def assert_holds(self, number, revision, bundle):
        """Once, completely, and byte for byte."""
        (template,) = self.read("product.template", [["code", "=", number]], "id")
        (variant,) = self.read("product.product", [["code", "=", f"{number}-{revision}"]], "template")
        assert variant["template"] == template["id"]
        self.assert_variant_holds(variant["id"], bundle)

    def assert_variant_holds(self, id, bundle):
        (variant,) = self.read("product.product", [["id", "=", id]], "boms.bom")
        attachments = self.read(
            "ir.attachment", [["resource", "=", f"product.product,{variant['id']}"]], "name", "data"
        )
        stored = sorted((each["name"], base64.b64decode(each["data"]["base64"])) for each in attachments)
        assert stored == sorted(contents(bundle).items())
        (bom,) = self.read(
            "production.bom",
            [["outputs.product", "=", variant["id"]]],
            *("inputs.product.name", "inputs.quantity", "outputs.quantity"),
        )
        assert [link["bom"] for link in variant["boms."]] == [bom["id"]]
        lines = json.loads((bundle / "axis.sizing.json").read_bytes())["bom"]
        assert sorted((line["product."]["name"], line["quantity"]) for line in bom["inputs."]) == sorted(
            (line["description"], line["quantity"]) for line in lines
        )
        assert [line["quantity"] for line in bom["outputs."]] == [1]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    if not (HOME / "ready").exists():
        missing("the Tryton server is not installed: run .ci/tryton.sh")
    folder = tmp_path_factory.mktemp("tryton")
    shutil.copytree(HOME / "data", folder / "data")
    with socket.create_server(("127.0.0.1", 0)) as free:
        tryton = Tryton(free.getsockname()[1])
    config = (
        f"[web]\nlisten = 127.0.0.1:{tryton.port}\n[database]\nuri = sqlite://\npath = {folder / 'data'}\n"
    )
    (folder / "trytond.conf").write_text(config, encoding="utf-8")
    with (folder / "log").open("wb") as log:
        command = [HOME / "bin/python", HOME / "bin/trytond", "-c", folder / "trytond.conf", "-d", "plm"]
        process = subprocess.Popen(command, stdout=log, stderr=log)
    try:
        for _ in range(1200):
            assert process.poll() is None, (folder / "log").read_text(encoding="utf-8")
            try:
                tryton.log_in()
                break
            except ConnectionError:
                time.sleep(0.1)
        yield tryton
    finally:
        process.kill()
        process.wait()


@pytest.fixture
def tryton(server, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TRYTON_PASSWORD", server.password)
    configure(server.url)
    return server


@pytest.fixture
def number():
    return next(NUMBERS)


def configure(url, **keys):
    target = {
        "type": "tryton",
        "url": url,
        "database": "plm",
        "user": "admin",
        "password_env": "TRYTON_PASSWORD",
    }
    Path("ballscrew.toml").write_text(tomli_w.dumps({"targets": {"erp": target | keys}}), encoding="utf-8")


def test_a_release_reads_back_byte_for_byte_and_a_second_one_adds_nothing(tryton, number, plugins):
    binary = Exporter(name="binary", suffix=" Ø.bin", write=lambda design: bytes(range(256)) * 12_000)
    plugins.register(plugin(exporters=lambda: [binary]), "binary")
    plm = {"part_number": number, "revision": "A", "title": "Hub Ø 100 %", "attributes": {"plant": "North"}}
    bundle, empty = exported("out", "step,dxf,holes,binary", plm=plm), tryton.counts()
    assert publish(bundle, "erp", dry_run=True).status == "would-publish" and tryton.counts() == empty

    assert publish(bundle, "erp").status == "published"
    tryton.assert_holds(number, "A", bundle)
    (variant,) = tryton.read("product.product", [["code", "=", f"{number}-A"]], "name", "description")
    assert variant["name"] == "Hub Ø 100 %" and "plant: North" in variant["description"]

    published = tryton.counts()
    edit_manifest(bundle, lambda manifest: manifest.update(tool_version="9"))
    assert publish(bundle, "erp", dry_run=True).status == publish(bundle, "erp").status == "unchanged"
    assert tryton.counts() == published


def test_revisions_follow_the_vaults_rules_and_share_numbered_components(tryton, number):
    first, second = (exported(f"out{mass}", mass=mass, plm={"part_number": number}) for mass in (50, 60))
    assert [publish(bundle, "erp").revision for bundle in (first, second, first)] == ["A", "B", "A"]
    before = tryton.counts()
    with pytest.raises(ballscrew.RefusedError, match="has a revision B with other content"):
        publish(exported("out", mass=70, plm={"part_number": number, "revision": "b"}), "erp")
    assert tryton.counts() == before
    tryton.assert_holds(number, "A", first)
    tryton.assert_holds(number, "B", second)
    assert len(tryton.read("product.product", [["name", "=", "Motor MSK 060C"]], "id")) == 1


def test_parts_to_make_have_their_own_numbers_revisions_and_files(tryton, number):
    def axis(stroke):
        job = bracket_job(
            application={"stroke": stroke, "mass": 10, "speed": 0.1}, plm={"part_number": number}
        )
        return ballscrew.export(job, f"out{stroke}", formats="parts").path

    first, second = axis(300), axis(400)
    assert [publish(each, "erp", accept_provisional=True).revision for each in (first, second)] == ["A", "B"]
    before = tryton.counts()
    assert publish(second, "erp", accept_provisional=True).status == "unchanged" and tryton.counts() == before
    (template,) = tryton.read("product.template", [["code", "=", f"{number}-04"]], "name", "producible")
    assert (template["name"], template["producible"]) == (f"Motor bracket for {number}", True)
    for revision, bundle in (("A", first), ("B", second)):
        (variant,) = tryton.read("product.product", [["code", "=", f"{number}-04-{revision}"]], "id")
        resource = ["resource", "=", f"product.product,{variant['id']}"]
        attached = tryton.read("ir.attachment", [resource], "name", "data")
        assert {each["name"]: base64.b64decode(each["data"]["base64"]) for each in attached} == {
            name: (bundle / name).read_bytes()
            for name in ("axis.motor_bracket.step", "axis.motor_bracket.dxf")
        }
        (line,) = tryton.read(
            "production.bom.input", [["product", "=", variant["id"]]], "bom.code", "quantity"
        )
        assert (line["bom."]["code"], line["quantity"]) == (f"{number}-{revision}", 1)

    number = f"{number}.2"
    tryton.create_product(f"{number}-04")
    before = tryton.counts()
    with pytest.raises(
        ballscrew.RefusedError, match=f"{number}-04, 'Made by hand', was not published from here"
    ):
        publish(axis(500), "erp", accept_provisional=True)
    assert tryton.counts() == before


def test_a_part_and_a_revision_made_in_tryton_are_found(tryton, number):
    tryton.create_product(number, suffix_code="-C")
    unstated = exported("unstated", plm={"part_number": number})
    assert publish(unstated, "erp", dry_run=True).revision == "D"
    bundle = exported("out", plm={"part_number": number, "revision": "C"})
    receipt = publish(bundle, "erp")
    assert receipt.status == "published" and "'Made by hand', was not published from" in receipt.warnings[0]
    tryton.assert_holds(number, "C", bundle)


def refused_before_any_write(tryton, bundle, message):
    before = tryton.counts()
    for dry_run in (True, False):
        with pytest.raises(ballscrew.RefusedError, match=message):
            publish(bundle, "erp", dry_run=dry_run)
    assert tryton.counts() == before


@pytest.mark.parametrize("variant", [{}, {"suffix_code": "-GREEN"}])
def test_another_thing_with_our_number_does_not_get_the_revision(tryton, number, variant):
    tryton.create_product(number, **variant)
    plm = {"part_number": number, "revision": "A"}
    refused_before_any_write(tryton, exported("out", plm=plm), "'Made by hand', .* may be another thing")
    assert publish(exported("named", plm=plm | {"title": "Made by hand"}), "erp").status == "published"


def test_an_inactive_part_gets_no_revision(tryton, number):
    publish(exported("first", plm={"part_number": number}), "erp")
    (template,) = tryton.read("product.template", [["code", "=", number]], "id")
    tryton.call("model.product.template.write", [template["id"]], {"active": False}, {})
    refused_before_any_write(tryton, exported("out", mass=50, plm={"part_number": number}), "is inactive")


def test_an_inactive_component_stays_off_the_bom_and_its_successor_is_named(tryton, number):
    bundle = exported("out", unit={"brake": True}, plm={"part_number": number})  # a motor of this test's own
    lines = json.loads((bundle / "axis.sizing.json").read_bytes())["bom"]
    (motor,) = [line["part_number"] for line in lines if "MSK" in line["description"]]
    tryton.create_product(motor)
    (variant,) = tryton.read("product.product", [["code", "=", motor]], "id")
    tryton.call("model.product.product.write", [variant["id"]], {"active": False}, {})
    refused_before_any_write(tryton, bundle, f"{motor}, 'Made by hand', is inactive")
    tryton.create_product(f"{number}.new", identifiers=[["create", [{"code": motor}]]])
    assert f"The BOM gets Tryton's {motor}, 'Made by hand'" in publish(bundle, "erp").warnings[0]
    assert len(tryton.read("production.bom.input", [["product.code", "=", f"{number}.new"]], "id")) == 1


SEQUENCES = {
    "template_sequence": ("product", "sequence_type_template"),
    "product_sequence": ("product", "sequence_type_product"),
    "bom_sequence": ("production", "sequence_type_bom"),
}


@contextmanager
def sequences(tryton, keys):
    def set_to(key, sequence):
        tryton.call(f"model.{SEQUENCES[key][0]}.configuration.write", [1], {key: sequence}, {})

    for key in keys:
        kind = tryton.call("model.ir.model.data.get_id", *SEQUENCES[key], {})
        values = {"name": key, "sequence_type": kind, "prefix": f"S{next(NUMBERS)}.", "company": None}
        set_to(key, *tryton.call("model.ir.sequence.create", [values], {}))
    try:
        yield
    finally:
        for key in keys:
            set_to(key, None)


@pytest.mark.parametrize("keys", [*([key] for key in SEQUENCES), list(SEQUENCES)], ids="+".join)
def test_where_tryton_gives_the_codes_a_release_is_whole_and_found_again(tryton, number, keys):
    first, second = (exported(f"out{mass}", mass=mass, plm={"part_number": number}) for mass in (50, 60))
    with sequences(tryton, keys):
        assert publish(first, "erp", dry_run=True).revision == "A"
        receipts = [publish(bundle, "erp") for bundle in (first, second)]
        published = tryton.counts()
        again = publish(first, "erp")
    assert [each.revision for each in (*receipts, again)] == ["A", "B", "A"]
    assert again.status == publish(second, "erp").status == "unchanged" and tryton.counts() == published
    templates = set()
    for receipt, bundle in zip(receipts, (first, second), strict=True):
        (variant,) = tryton.read("product.product", [["code", "=", receipt.location.split()[1]]], "template")
        tryton.assert_variant_holds(variant["id"], bundle)
        templates.add(variant["template"])
    assert len(templates) == 1


def test_a_race_under_trytons_codes_leaves_one_part(tryton, number):
    bundle, counts = exported("out", plm={"part_number": number}), []

    def relay(request):
        if json.loads(request.body)["method"] == "model.product.template.create" and not counts:
            configure(tryton.url)
            publish(bundle, "erp")
            counts.append(tryton.counts())
        request.answer(200, tryton.post(request.body, request.headers["Authorization"]))

    with sequences(tryton, ["template_sequence"]), serving(relay) as slow:
        configure(slow.url)
        assert publish(bundle, "erp").revision == "A"
    assert [tryton.counts()] == counts


def test_the_same_job_after_an_upgrade_is_unchanged(tryton, number):
    job = {"plm": {"part_number": number, "revision": "A"}, "life": None}
    old = exported("old", **job)
    edit_sidecar(old, lambda sidecar: sidecar.pop("open_points"))
    publish(old, "erp")
    receipt = publish(exported("new", **job), "erp")
    assert (receipt.status, receipt.revision) == ("unchanged", "A")
    tryton.assert_holds(number, "A", old)
    (variant,) = tryton.read("product.product", [["code", "=", f"{number}-A"]], "description")
    assert "verdict: pass; open: life" in variant["description"]


def test_an_older_server_is_told_apart_from_a_wrong_address(tmp_path, monkeypatch):
    def as_7_0(request):
        request.answer(*((200, b'{"id": 1, "result": "7.0.30"}') if request.path == "/" else (405,)))

    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TRYTON_PASSWORD", "pa55word")
    with serving(as_7_0) as older:
        configure(older.url)
        with pytest.raises(ballscrew.RefusedError, match=r"It is Tryton 7\.0, and publishing needs 8\.2"):
            publish(exported("out"), "erp")


def test_the_documented_groups_are_needed_and_enough(tryton, number):
    groups = tryton.read(
        "res.group", [["name", "in", ["Product Administration", "Production Administration"]]], "id"
    )
    (user,) = tryton.call(
        "model.res.user.create", [{"name": "CI", "login": "ci", "password": tryton.password}], {}
    )
    configure(tryton.url, user="ci")
    bundle = exported("out", plm={"part_number": number})
    for dry_run in (True, False):
        with pytest.raises(ballscrew.RefusedError, match=r"Tryton refused .* not allowed"):
            publish(bundle, "erp", dry_run=dry_run)
    tryton.call("model.res.user.write", [user], {"groups": [["add", [group["id"] for group in groups]]]}, {})
    publish(bundle, "erp")
    tryton.assert_holds(number, "A", bundle)


def test_an_attachment_that_was_changed_there_is_not_passed_over(tryton, number):
    bundle = exported("out", name="edited", plm={"part_number": number})
    publish(bundle, "erp")
    (attachment,) = tryton.read("ir.attachment", [["name", "=", "edited.sizing.json"]], "id")
    tryton.call(
        "model.ir.attachment.write",
        [attachment["id"]],
        {"data": {"__class__": "bytes", "base64": "e30="}},
        {},
    )
    with pytest.raises(ballscrew.RefusedError, match=r"attachment edited\.sizing\.json with other content"):
        publish(bundle, "erp")


def test_trytons_own_refusal_is_passed_on(tryton, number):
    tryton.create_product(f"{number}-A")
    bundle = exported("out", plm={"part_number": number})
    with pytest.raises(ballscrew.RefusedError, match=r"Tryton refused .*must be unique"):
        publish(bundle, "erp")
    refused_before_any_write(tryton, bundle, "must be unique")


def test_a_connection_that_breaks_before_and_after_every_write_leaves_no_duplicate(tryton, number):
    writes = itertools.count()

    def relay(request):
        if json.loads(request.body)["method"].endswith((".create", ".write")):
            if next(writes) % 2:
                tryton.post(request.body, request.headers["Authorization"])
        else:
            request.answer(200, tryton.post(request.body, request.headers["Authorization"]))

    bare = {"housing": None, "drive": None, "ratio": None, "motor": None}  # shares no component with others
    empty = tryton.counts()
    publish(exported("unbroken", unit=bare, plm={"part_number": f"{number}.1"}), "erp")
    before = tryton.counts()
    bundle = exported("out", unit=bare, plm={"part_number": number})
    with serving(relay) as broken:
        configure(broken.url)
        results = itertools.islice(iter(lambda: run("publish", bundle, "--to", "erp"), None), 100)
        failures = list(itertools.takewhile(lambda result: result.status, results))
    assert len(failures) == next(writes) >= 2 * 10
    assert all("Publish again" in failure.err for failure in failures)
    tryton.assert_holds(number, "A", bundle)
    assert tryton.counts() == [2 * then - at_first for at_first, then in zip(empty, before, strict=True)]


@pytest.mark.parametrize("model", ["product.template", "production.bom", "ir.attachment"])
def test_a_publisher_that_is_overtaken_leaves_no_duplicate(tryton, number, model):
    bundle, overtaken = exported("out", plm={"part_number": number}), []

    def relay(request):
        if json.loads(request.body)["method"] == f"model.{model}.create" and not overtaken:
            configure(tryton.url)
            overtaken.append(publish(bundle, "erp"))
        request.answer(200, tryton.post(request.body, request.headers["Authorization"]))

    with serving(relay) as slow:
        configure(slow.url)
        assert publish(bundle, "erp").revision == overtaken[0].revision == "A"
    tryton.assert_holds(number, "A", bundle)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"user": "nobody"}, "Check the user and the password"),
        ({"database": "other"}, "Check the url and the database"),
    ],
)
def test_a_failed_login_says_what_to_check(tryton, keys, message):
    configure(tryton.url, **keys)
    result = run("publish", exported("out"), "--to", "erp", "--json")
    assert result.status == 1 and message in result.err
    assert tryton.password not in result.out + result.err


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (b"<html>", "is not a Tryton server"),
        (b'{"result": null}', "is not a Tryton server"),
        (
            b'{"error": ["no login with pa55word", "Traceback ..."]}',
            r"common.db.login: no login with \*\*\*$",
        ),
    ],
)
def test_a_strange_answer_is_a_refusal(tmp_path, monkeypatch, answer, message):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TRYTON_PASSWORD", "pa55word")
    with serving(lambda request: request.answer(200, answer)) as other:
        configure(other.url)
        with pytest.raises(ballscrew.RefusedError, match=message):
            publish(exported("out"), "erp")
