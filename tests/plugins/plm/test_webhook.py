import base64
import hashlib
import hmac
import json
import logging
import ssl
import subprocess
import time
import traceback
from contextlib import ExitStack
from pathlib import Path

import pytest
import tomli_w
from standardwebhooks import Webhook, WebhookVerificationError

import ballscrew
from ballscrew.plugins.plm.webhook import delivery
from ballscrew.release import publish
from support.bundles import bracket_job, contents, exported
from support.jobs import run
from support.loopback import serving
from support.outside import program

SECRET, TOKEN, URL_KEY = "signing/s3cret+1", "t0ken-4711", "k3y-in-url"


@pytest.fixture(autouse=True)
def pauses(tmp_path, monkeypatch):
    """The pauses between attempts, which are noted and not made."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PLM_SECRET", SECRET)
    monkeypatch.setenv("PLM_TOKEN", f"Bearer {TOKEN}")
    noted = []
    monkeypatch.setattr(delivery, "sleep", noted.append)
    return noted


@pytest.fixture
def bundle():
    return exported("out", "bom", plm={"revision": "A", "title": 'Hub "Ø"'})


def configure(**keys):
    target = {"type": "webhook", "secret_env": "PLM_SECRET", "headers_env": {"Authorization": "PLM_TOKEN"}}
    Path("ballscrew.toml").write_text(tomli_w.dumps({"targets": {"plm": target | keys}}), encoding="utf-8")


@pytest.fixture
def gateway():
    """`gateway(*answers, **keys)` starts the target `plm`. Its last answer repeats."""
    with ExitStack() as stack:

        def start(*answers, tls=None, **keys):
            def respond(request):
                answers[min(len(request.server.requests), len(answers)) - 1](request)

            server = stack.enter_context(serving(respond, tls))
            configure(**{"url": f"{server.url}/in?code={URL_KEY}", **keys})
            return server

        yield start


def status(code, body=b"", **headers):
    return lambda request: request.answer(code, body, **headers)


def drop(request):
    request.close_connection = True


def cut_off(request):
    request.answer(200, b'{"rev', Content_Length=100)


def hang(request):
    request.server.closing.wait()


def trickle(request):
    request.wfile.write(b"HTTP/1.1 200 OK\r\nX-Slow: ")
    while not request.server.closing.wait(0.02):
        request.wfile.write(b".")


def babble(request):
    request.wfile.write(b"SSH-2.0-other\r\n")


def is_signed(request, key=None):
    signed = (
        f"{request.headers['webhook-id']}.{request.headers['webhook-timestamp']}.".encode() + request.body
    )
    signature = base64.b64encode(hmac.new(key or SECRET.encode(), signed, hashlib.sha256).digest()).decode()
    return request.headers["webhook-signature"] == f"v1,{signature}"


def test_the_gateway_is_told_the_parts_to_make_with_their_numbers_and_files(gateway):
    server = gateway(status(204))
    bundle = ballscrew.export(bracket_job(plm={"part_number": "100-4711"}), "out", formats="parts").path
    publish(bundle, "plm", accept_provisional=True)
    message = json.loads(server.requests[0].body)
    (made,) = message["parts_to_make"]
    assert (made["part"], made["part_number"], made["quantity"]) == ("motor_bracket", "100-4711-04", 1)
    assert made["files"] == ["axis.motor_bracket.step", "axis.motor_bracket.dxf"]
    assert {file["name"] for file in message["files"]} > set(made["files"])


def test_the_gateway_gets_the_manifest_and_every_byte_signed(gateway, bundle):
    server, started = gateway(status(204)), int(time.time())
    receipt = publish(bundle, "plm")
    (request,) = server.requests
    message = json.loads(request.body)
    assert {file["name"]: base64.b64decode(file["data"]) for file in message["files"]} == contents(bundle)
    assert message["manifest"] == json.loads((bundle / "manifest.json").read_bytes())
    assert (message["part_number"], message["revision"], message["content"]) == (
        "100-4711",
        "A",
        receipt.content,
    )
    assert is_signed(request) and not is_signed(request, b"another")
    assert started <= int(request.headers["webhook-timestamp"]) <= time.time()
    assert (request.path, request.headers["Authorization"]) == (f"/in?code={URL_KEY}", f"Bearer {TOKEN}")
    assert (receipt.status, receipt.revision, receipt.location) == ("published", "A", server.url)


def test_a_standard_webhooks_secret_is_decoded(gateway, bundle, monkeypatch):
    monkeypatch.setenv("PLM_SECRET", "whsec_" + base64.b64encode(bytes(range(32))).decode())
    server = gateway(status(200))
    publish(bundle, "plm")
    assert is_signed(server.requests[0], bytes(range(32)))


@pytest.mark.parametrize("padding", ["=", ""])
def test_the_standard_webhooks_library_accepts_the_signature(gateway, monkeypatch, caplog, padding):
    secret = "whsec_" + base64.b64encode(bytes(range(32))).decode().rstrip("=") + padding
    monkeypatch.setenv("PLM_SECRET", secret)
    server = gateway(status(200))
    publish(exported("out", life=None, plm={"title": "Hub Ø"}), "plm")
    (request,) = server.requests
    message = Webhook(secret).verify(request.body, dict(request.headers))
    assert "life" in [point["topic"] for point in message["open_points"]] and "whsec_" not in caplog.text
    with pytest.raises(WebhookVerificationError):
        Webhook(secret).verify(request.body + b" ", dict(request.headers))


def test_a_plain_secret_signs_as_it_is_and_the_warning_tells_what_the_library_needs(
    gateway, bundle, monkeypatch, caplog
):
    monkeypatch.setenv("PLM_SECRET", "plainsecret1")
    server = gateway(status(200))
    publish(bundle, "plm")
    (request,) = server.requests
    assert is_signed(request, b"plainsecret1")
    assert "whsec_ and the Base64 of that text" in caplog.text and "plainsecret1" not in caplog.text
    with pytest.raises(WebhookVerificationError):
        Webhook("plainsecret1").verify(request.body, dict(request.headers))
    assert Webhook("whsec_" + base64.b64encode(b"plainsecret1").decode()).verify(
        request.body, dict(request.headers)
    )


def test_the_key_follows_the_content(gateway):
    server = gateway(status(200))
    for folder, mass in (("a", 60), ("b", 60), ("c", 70)):
        publish(exported(folder, mass=mass), "plm")
    first, same, other = (request.headers["Idempotency-Key"] for request in server.requests)
    assert first == same != other


def test_the_gateways_answer_goes_into_the_receipt(gateway, bundle):
    gateway(status(200, b'{"revision": 3, "status": "unchanged", "location": "item/9\\u001b"}'))
    receipt = publish(bundle, "plm")
    assert (receipt.revision, receipt.status, receipt.location) == ("3", "unchanged", "item/9")
    assert receipt.warnings == ("The target calls it 3, but the files say A.",)


def test_a_dry_run_sends_nothing(gateway, bundle):
    server = gateway(status(200))
    assert publish(bundle, "plm", dry_run=True).status == "would-publish"
    assert not server.requests


@pytest.mark.parametrize("failure", [*map(status, (408, 429, 500, 502, 503, 504)), drop, cut_off, babble])
def test_a_passing_failure_is_retried_as_the_same_request(gateway, bundle, pauses, failure):
    server = gateway(failure, failure, status(201))
    assert publish(bundle, "plm").status == "published"
    assert pauses == [1, 2] and len(server.requests) == 3
    assert len({(request.headers["Idempotency-Key"], request.body) for request in server.requests}) == 1
    assert all(map(is_signed, server.requests))


@pytest.mark.parametrize("failure", [hang, trickle])
def test_a_server_that_never_finishes_runs_into_the_time_limit(gateway, bundle, pauses, failure):
    gateway(failure, timeout="200 ms", retries=1)
    with pytest.raises(ballscrew.RefusedError, match=r"attempt 2: .* gave no answer within 0\.2 s"):
        publish(bundle, "plm")
    assert pauses == [1]


def test_retries_and_pauses_are_bounded(gateway, bundle, pauses):
    server = gateway(status(503, b"down\nfor upgrade"), retries=5, max_wait="5 s")
    result = run("publish", bundle, "--to", "plm")
    assert result.status == 1 and "HTTP 503 Service Unavailable: down for upgrade" in result.err
    assert pauses == [1, 2, 4, 5, 5] and len(server.requests) == 6


def test_a_server_that_has_stopped(bundle, pauses):
    with serving(status(200)) as server:
        configure(url=server.url, retries=2)
    with pytest.raises(ballscrew.RefusedError, match=r"the connection to http://127\S+ failed"):
        publish(bundle, "plm")
    assert pauses == [1, 2]


@pytest.mark.parametrize(
    ("busy", "pause"),
    [
        (status(429, Retry_After=17), 17),
        (status(409, Retry_After=3), 3),
        (status(503, Retry_After="Wed, 21 Oct 2015 07:28:40 GMT", Date="Wed, 21 Oct 2015 07:28:00 GMT"), 40),
        (status(503, Retry_After="Wed, 21 Oct 2015 07:28:40 GMT"), 1),
        (status(503, Retry_After="soon"), 1),
        (status(503, Retry_After=-5), 1),
    ],
)
def test_retry_after_is_honoured(gateway, bundle, pauses, busy, pause):
    gateway(busy, status(200))
    publish(bundle, "plm")
    assert pauses == [pause]


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (status(429, Retry_After=86400), "pause of 86400 s, which is more than max_wait"),
        *((status(code), f"HTTP {code}") for code in (400, 401, 409, 413)),
    ],
)
def test_a_refusal_is_final(gateway, bundle, pauses, answer, message):
    server = gateway(answer)
    with pytest.raises(ballscrew.RefusedError, match=message):
        publish(bundle, "plm")
    assert len(server.requests) == 1 and not pauses


@pytest.mark.parametrize("code", [301, 302, 303, 307, 308])
def test_a_redirect_is_not_followed(gateway, bundle, code):
    with serving(status(200)) as elsewhere:
        gateway(status(code, Location=elsewhere.url))
        with pytest.raises(ballscrew.RefusedError, match="redirects are not followed"):
            publish(bundle, "plm")
    assert not elsewhere.requests


def test_loopback_does_not_go_through_the_proxy(gateway, bundle, monkeypatch):
    server = gateway(status(200))
    with serving(status(502)) as proxy:
        monkeypatch.setenv("http_proxy", proxy.url)
        monkeypatch.setenv("no_proxy", "")
        publish(bundle, "plm")
    assert (len(server.requests), len(proxy.requests)) == (1, 0)


def test_only_a_trusted_certificate_gets_the_release(gateway, bundle, pauses, monkeypatch):
    subprocess.run(
        [
            program("openssl", "install OpenSSL"),
            *["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-keyout", "key.pem", "-out", "cert.pem"],
            *["-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"],
        ],
        check=True,
        capture_output=True,
    )
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain("cert.pem", "key.pem")
    server = gateway(status(200), tls=tls)
    with pytest.raises(ballscrew.RefusedError, match="is not trusted"):
        publish(bundle, "plm")
    assert not server.requests and not pauses
    monkeypatch.setenv("SSL_CERT_FILE", "cert.pem")
    assert publish(bundle, "plm").status == "published"


@pytest.mark.parametrize("code", [200, 401, 503])
def test_no_secret_shows_when_the_server_repeats_it(gateway, bundle, caplog, code):
    def echo(request):
        said = f"{request.path} {'x' * 250} {SECRET} {TOKEN} {request.headers['Authorization']}"
        request.answer(code, json.dumps({"location": said}).encode())

    gateway(echo, retries=1)
    caplog.set_level(logging.DEBUG)
    shown = "".join(run("publish", bundle, "--to", "plm", "--json")[1:])
    try:
        shown += repr(publish(bundle, "plm"))
    except ballscrew.RefusedError as error:
        shown += "".join(traceback.format_exception(error))
    shown += caplog.text + str(contents(Path("out")))
    assert "***" in shown
    assert [secret for secret in (SECRET, TOKEN, URL_KEY) if secret[:5] in shown] == []


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"secret_env": "PLM_UNSET"}, "secret_env: the environment variable PLM_UNSET is not set"),
        ({"secret_env": "hunter2"}, "secret_env: the environment variable that this names is not set"),
        ({"secret": "hunter2"}, "secret: unknown key. Did you mean secret_env?"),
        ({"headers_env": "Bearer hunter2"}, "headers_env: is not a table"),
        (
            {"headers_env": {"X-Key": "PLM_BROKEN"}},
            "headers_env.X-Key: the environment variable PLM_BROKEN holds",
        ),
        ({"headers_env": {"Webhook-Id": "PLM_TOKEN"}}, "headers_env: 'Webhook-Id' cannot be set"),
        ({"url": "https://me:hunter2@127.0.0.1/"}, "url: holds a user or a password"),
        ({"url": "https://127.0.0.1:hunter2/"}, "url: is not an address"),
        ({"url": "ftp://127.0.0.1/hunter2"}, "url: is not an address"),
        ({"url": "http://plm.invalid/hunter2"}, "url: is not encrypted"),
        ({"timeout": 0}, "timeout: 0 must be more than zero"),
        ({"retries": 1000}, "retries: "),
    ],
)
def test_bad_settings_are_named_without_their_secret(bundle, monkeypatch, keys, message):
    monkeypatch.setenv("PLM_BROKEN", "hunter2\nX-Other: 1")
    configure(**{"url": "https://127.0.0.1/", **keys})
    result = run("publish", bundle, "--to", "plm", "--dry-run")
    assert result.status == 2 and f"ballscrew.toml: targets.plm.{message}" in result.err
    assert "hunter2" not in result.err
