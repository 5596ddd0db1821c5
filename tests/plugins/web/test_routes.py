"""The JSON routes and their guard, on a real server."""

import base64
import hashlib
import io
import json
import re
import socket
import time
import tomllib
import zipfile
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from ballscrew.host import host
from ballscrew.plugins import web
from support.jobs import ROOT, run

EXAMPLE = ROOT / "examples" / "aok-handling.toml"
JOB = {"name": "aok-handling", **tomllib.loads(EXAMPLE.read_text(encoding="utf-8"))}
LIMIT = 8 * 2**20


@pytest.fixture
def client(address):
    with httpx.Client(base_url=address, timeout=120, trust_env=False) as opened:
        yield opened


def errors(response, status):
    assert response.status_code == status
    return {error["field"]: error["message"] for error in response.json()["errors"]}


def test_size_answers_as_the_command_does(client):
    sizing = client.post("/api/size", json=JOB).json()
    assert (sizing["values"]["length"]["value"], sizing["verdict"]) == (1283, "pass")
    assert sizing == json.loads(run("size", EXAMPLE, "--json").out)


def test_size_takes_an_order_code_and_what_windows_sends(client):
    code = "AOK-032-NN-1, 1283 mm/13/T7/1/1/3/81/31/02/12/RV03/24/90/01"
    for encoding in ("utf-8-sig", "utf-16"):
        body = json.dumps({"unit": {"code": code}}).encode(encoding)
        assert client.post("/api/size", content=body).json()["designation"] == code


def test_select_ranks_units_that_size_accepts(client):
    job = {"application": JOB["application"], "unit": {"product": "aok"}}
    found = client.post("/api/select?sort=mass&top=2", json=job).json()["candidates"]
    assert len(found) == 2
    assert found[0]["mass"] <= found[1]["mass"]
    sizing = client.post("/api/size", json=job | {"unit": found[1]["unit"]}).json()
    assert sizing["designation"] == found[1]["designation"]


def test_export_gives_the_commands_bundle_as_json_and_as_zip(client, tmp_path):
    run("export", EXAMPLE, "-o", tmp_path, "--format", "step")
    written = {file.name: file.read_bytes() for file in (tmp_path / "aok-handling").iterdir()}
    answer = client.post("/api/export?format=step", json=JOB).json()
    files = {name: base64.b64decode(data) for name, data in answer["files"].items()}
    assert files.keys() == written.keys()
    for listed in answer["manifest"]["files"]:
        assert files[listed["name"]] == written[listed["name"]]
        assert hashlib.sha256(files[listed["name"]]).hexdigest() == listed["sha256"]
    archive = zipfile.ZipFile(io.BytesIO(client.post("/api/export.zip?format=step", json=JOB).content))
    archive.extractall(tmp_path / "unzipped")
    assert run("verify", tmp_path / "unzipped" / "aok-handling").status == 0


def test_a_name_stays_text_in_the_downloads_header(client):
    response = client.post("/api/export.zip?format=sidecar", json=JOB | {"name": "Achse Ø; 軸"})
    assert response.headers["content-disposition"].endswith("''Achse%20%C3%98%3B%20%E8%BB%B8.zip")


@pytest.mark.parametrize(
    ("route", "body", "field", "words"),
    [
        ("size", JOB | {"application": {"stroke": "-1"}}, "application.stroke", "more than zero"),
        ("export", JOB | {"unit": {"product": "aok", "screw": "32x25"}}, "unit.screw", "32x20"),
        ("export?format=iges", JOB, "format", "step"),
        ("select?sort=price", JOB, "sort", "mass"),
        ("select?top=0", JOB, "top", "1"),
        ("size", [], "", "one object"),
        ("size", {"name": "\ud800"}, "name", "control character"),
        ("export", JOB | {"name": "../outside"}, "name", "cannot name a file"),
    ],
)
def test_bad_input_names_its_field(client, route, body, field, words):
    found = errors(client.post(f"/api/{route}", content=json.dumps(body)), 422)
    assert words in found[field]


@pytest.mark.parametrize(
    "body", [b"", b"{", b"\xff\xfe\x00", b"[" * 100_000, b'{"name": "a", "name": "b"}'], ids=len
)
def test_what_is_not_json_is_bad_input(client, body):
    assert errors(client.post("/api/size", content=body), 422)


@pytest.mark.parametrize("route", ["size", "select", "export", "export.zip"])
def test_no_route_opens_a_file_that_the_request_names(client, route):
    path = str(EXAMPLE)
    for job, field in [
        (path, ""),
        ({"unit": {"code": path}}, "unit.code"),
        (JOB | {"datasheets": path}, "datasheets"),
        (JOB | {"application": {"phases": path}}, "application.phases"),
        (JOB | {"drawing": {"frame": path}}, "drawing.frame"),
    ]:
        (message,) = errors(client.post(f"/api/{route}", json=job), 422).items()
        assert message[0] == field
        assert re.search("one object|not an order code|cannot name a file", message[1])


def test_other_requests_go_on_while_the_kernel_works(client, server_folder):
    with ThreadPoolExecutor(1) as background:
        export = background.submit(client.post, "/api/export?format=acme", json=JOB | {"name": "slow"})
        try:
            while not (server_folder / "started").exists() and not export.done():
                time.sleep(0.05)
            assert client.post("/api/size", json=JOB).status_code == 200
            assert not export.done()
        finally:
            (server_folder / "finish").touch()
    assert base64.b64decode(export.result().json()["files"]["slow.acme"]) == b"worker"


def test_the_server_outlives_a_crash_of_the_kernel(client):
    assert (
        "Try again" in errors(client.post("/api/export?format=acme", json=JOB | {"name": "crash"}), 409)[""]
    )
    assert client.post("/api/export?format=acme", json=JOB).status_code == 200


def test_openapi_describes_the_routes_and_every_products_options(client):
    description = client.get("/openapi.json").json()
    text, schemas = json.dumps(description), description["components"]["schemas"]
    assert description["paths"].keys() == {"/api/size", "/api/select", "/api/export", "/api/export.zip"}
    assert set(re.findall(r'"\$ref": "([^"]+)"', text)) <= {
        f"#/components/schemas/{name}" for name in schemas
    }
    named = re.findall(r'"product": \{"(?:const|enum)": ("[^"]+"|\[[^\]]+\])', text)
    assert set(re.findall(r'"([^"]+)"', "".join(named))) == {*host().products, "zz-slide"}
    assert '"The path of a file."' not in text


@pytest.mark.parametrize("path", ["/docs", "/redoc"])
def test_no_page_loads_from_a_cdn(client, path):
    response = client.get(path)
    assert response.status_code == 404
    assert "default-src 'self'" in response.headers["content-security-policy"]


@pytest.mark.parametrize("name", ["evil.example", "localhost.evil.example", "localhost@evil.example", ""])
@pytest.mark.parametrize("path", ["/", "/openapi.json", "/_nicegui_ws/socket.io/?EIO=4&transport=polling"])
def test_a_foreign_host_is_refused(client, name, path):
    assert "--allow-host" in errors(client.get(path, headers={"Host": name}), 403)[""]


@pytest.mark.parametrize("name", ["localhost:8377", "LOCALHOST", "[::1]:80", "cad-server:8377"])
def test_the_servers_own_names_are_served(client, name):
    headers = {"Host": name, "Origin": f"http://{name}"}
    assert client.post("/api/size", json=JOB, headers=headers).status_code == 200


@pytest.mark.parametrize("origin", ["https://evil.example", "null", "http://127.0.0.1:1"])
def test_a_foreign_origin_is_refused(client, origin):
    assert "Origin" in errors(client.post("/api/size", json=JOB, headers={"Origin": origin}), 403)[""]


def test_the_guard_covers_websockets(address):
    def greeting(name, origin):
        with socket.create_connection(("127.0.0.1", httpx.URL(address).port)) as own_server:
            url = f"ws://{name}/_nicegui_ws/socket.io/?EIO=4&transport=websocket"
            with connect(url, sock=own_server, origin=origin, proxy=None) as line:
                return line.recv()

    assert '"sid"' in greeting("localhost", "http://localhost")
    for name, origin in [("localhost", "http://evil.example"), ("evil.example", "http://evil.example")]:
        with pytest.raises(InvalidStatus, match="403"):
            greeting(name, origin)


@pytest.mark.parametrize("chunked", [False, True])
def test_a_request_may_be_as_large_as_the_limit_and_no_larger(client, chunked):
    def post(size):
        body = json.dumps(JOB).encode().ljust(size)
        return client.post("/api/size", content=iter([body[:1000], body[1000:]]) if chunked else body)

    assert post(LIMIT).status_code == 200
    assert "8 MB" in errors(post(LIMIT + 1), 413)[""]


def test_listens_on_loopback_and_says_so_when_the_port_is_taken(address):
    assert httpx.URL(address).host == "127.0.0.1"
    done = run("serve", "--port", httpx.URL(address).port, "--no-browser")
    assert done.status == 2
    assert "Choose another --port" in done.err


def test_without_the_extra_serve_says_how_to_get_it(monkeypatch):
    monkeypatch.setattr(web, "find_spec", lambda name: None)
    done = run("serve")
    assert done.status == 1
    assert 'pip install ".[web]"' in done.err
