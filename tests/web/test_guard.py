"""Who may see the pages, and how much they may send."""

import re

import pytest

from qbank.errors import QbankError
from qbank.web import app, guard
from qbank.web.guard import Access
from qbank.web.server import listen
from tests.web.support import Teacher


def test_every_route_needs_the_token(teacher, quiz):
    routes = [route for router in app.ROUTERS for route in router.routes]
    requests = [(m, re.sub(r"\{\w+\}", quiz.id, r.path)) for r in routes for m in r.methods]
    assert len(requests) > 40
    requests += [("GET", "/static/style.css"), ("GET", f"/exams/{quiz.id}/files/key.csv")]
    with Teacher(teacher.access) as stranger:
        for method, path in requests:
            refused = stranger.request(method, path, params={"token": "wrong-é"})
            assert refused.status_code == 403, path
            assert "set-cookie" not in refused.headers
        stranger.cookies.set(teacher.access.cookie, teacher.access.token[:-1])
        assert stranger.get("/").status_code == 403
    for path in ("/docs", "/redoc", "/openapi.json"):
        assert teacher.get(path).status_code == 404


def test_the_token_is_kept_in_a_cookie_that_no_script_or_other_site_gets(teacher):
    access = teacher.access
    opened = teacher.get(access.address)
    name, *attributes = opened.headers["set-cookie"].split("; ")
    assert name == f"qbank-{access.port}={access.token}"
    assert {"HttpOnly", "SameSite=Strict"} <= set(attributes)
    assert access.token not in opened.text
    assert "default-src 'none'" in opened.headers["content-security-policy"]
    assert "unsafe" not in opened.headers["content-security-policy"]
    assert opened.headers["cache-control"] == "no-store"
    assert teacher.get("/static/style.css").status_code == 200


def test_another_sites_requests_are_refused_even_with_the_cookie(teacher, bank):
    port, path = teacher.access.port, "/templates/example-fin-choice/remove"
    for headers in (
        {"origin": "http://other.invalid"},
        {"origin": "null"},
        {"origin": f"http://127.0.0.1:{port + 1}"},
        {"sec-fetch-site": "same-site"},
    ):
        assert teacher.post(path, headers=headers).status_code == 403
    for host in ("other.invalid", f"127.0.0.1.other.invalid:{port}", "localhost@other.invalid"):
        token = {"token": teacher.access.token}
        assert teacher.get("/", params=token, headers={"host": host}).status_code == 400
    assert bank.templates(search="example-fin-choice")
    assert teacher.post(path, headers={"origin": f"http://127.0.0.1:{port}"}).status_code == 200
    assert not bank.templates(search="example-fin-choice")


def test_other_addresses_are_answered_only_when_asked_for():
    assert not Access("127.0.0.1", 1, "t").is_own_name("192.0.2.7:1")
    assert Access("0.0.0.0", 1, "t").is_own_name("192.0.2.7:1")
    assert not Access("0.0.0.0", 1, "t").is_own_name("other.invalid:1")
    assert Access("::1", 1, "t").is_own_name("[::1]:1")
    assert Access("::", 1, "t").address == "http://[::1]:1/?token=t"


def test_an_upload_is_stopped_at_the_limit_whether_or_not_it_states_its_size(
    teacher, quiz, monkeypatch
):
    monkeypatch.setattr(guard, "UPLOAD_BYTES", 2000)
    path, sheet = f"/exams/{quiz.id}/answers/upload", b"roll,1\nME001,A\n" + b"\n" * 3000
    stated = teacher.build_request("POST", path, files={"files": ("a.csv", sheet)})
    body, kind = stated.read(), {"content-type": stated.headers["content-type"]}
    assert teacher.send(stated).status_code == 413
    assert teacher.post(path, content=iter([body]), headers=kind).status_code == 413
    assert quiz.counts()["absent"] == len(quiz.marks())


@pytest.mark.parametrize("name", ["../../../escaped.csv", "..\\..\\escaped.csv", "CON.csv", ".."])
def test_an_uploads_name_is_never_a_path(teacher, quiz, tmp_path, name):
    page = teacher.open(f"/exams/{quiz.id}/answers")
    refused = page.press("Upload", files={"files": [(name, b"roll,1\nnobody,A\n")]}, status=422)
    assert "scratch" not in refused.text
    (kept,) = (tmp_path / "scratch").glob("upload-*/*/*")
    assert kept.name in ("escaped.csv", "_CON.csv", "file")
    assert list(tmp_path.rglob("escaped.csv")) in ([], [kept])


def test_a_port_in_use_is_explained():
    with listen("127.0.0.1", 0) as first, pytest.raises(QbankError, match=r"in use.*--port"):
        listen("127.0.0.1", first.getsockname()[1])
