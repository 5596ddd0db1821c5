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
from pathlib import Path

import pytest
import tomli_w

import ballscrew
from ballscrew.host.exporter import Exporter
from ballscrew.release import publish
from support.bundles import contents, edit_manifest, exported, plugin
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
        (variant,) = self.read(
            "product.product", [["code", "=", f"{number}-{revision}"]], "template", "boms.bom"
        )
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
        assert (variant["template"], [link["bom"] for link in variant["boms."]]) == (
            template["id"],
            [bom["id"]],
        )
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


def test_a_part_and_a_revision_made_in_tryton_are_found(tryton, number):
    tryton.create_product(number, suffix_code="-C")
    unstated = exported("unstated", plm={"part_number": number})
    assert publish(unstated, "erp", dry_run=True).revision == "D"
    bundle = exported("out", plm={"part_number": number, "revision": "C"})
    assert publish(bundle, "erp").status == "published"
    tryton.assert_holds(number, "C", bundle)


def test_the_documented_groups_are_needed_and_enough(tryton, number):
    groups = tryton.read(
        "res.group", [["name", "in", ["Product Administration", "Production Administration"]]], "id"
    )
    (user,) = tryton.call(
        "model.res.user.create", [{"name": "CI", "login": "ci", "password": tryton.password}], {}
    )
    configure(tryton.url, user="ci")
    bundle = exported("out", plm={"part_number": number})
    with pytest.raises(ballscrew.RefusedError, match=r"Tryton refused .* not allowed"):
        publish(bundle, "erp")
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
    with pytest.raises(ballscrew.RefusedError, match=r"Tryton refused .*must be unique"):
        publish(exported("out", plm={"part_number": number}), "erp")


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
