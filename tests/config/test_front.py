"""The front, spoken to directly as ASGI."""

import asyncio
import errno
import gzip
import io
import os
import shutil
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import pytest
from django.contrib.staticfiles import finders
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from django.urls import resolve, reverse

from campaigns.seats import services as seats
from config.serving import front, refusals, spool
from config.serving.answering import environ_of
from formats.league import services as league
from jobs import heavy, routines, scratch
from jobs.lanes import Full
from tests.site import world as worlds
from tests.support import Visitor, open_league, url
from ui import pages
from ui.sizes import MB

pytestmark = pytest.mark.usefixtures("transactional_db")


def scope_of(path, method="POST", **headers):
    named = [(name.replace("_", "-").encode(), value.encode()) for name, value in headers.items()]
    basics = {"type": "http", "http_version": "1.1", "query_string": b"", "client": ("127.0.0.1", 1)}
    return basics | {"method": method, "path": path, "headers": [(b"host", b"localhost"), *named]}


def ask(scope, chunks, then_stalls=False):
    """Returns the status and the page. Heavy routes get no further than their queue."""
    site, sent = front.Front(), []
    site.uploads.submit = full
    messages = [{"type": "http.request", "body": chunk, "more_body": True} for chunk in chunks]

    async def receive():
        if messages:
            return messages.pop(0)
        if then_stalls:
            await asyncio.Event().wait()
        return {"type": "http.request"}

    async def send(message):
        sent.append(message)

    with ThreadPoolExecutor(1) as loop:  # Playwright may have an event loop running in this thread
        loop.submit(asyncio.run, site(scope, receive, send)).result()
    assert not list(scratch.folder().iterdir())
    return sent[0]["status"], b"".join(message["body"] for message in sent[1:]).decode()


def full(*args):
    raise Full


def cookie_of(player):
    return f"sessionid={Visitor(player).cookies['sessionid'].value}"


def test_a_body_that_stops_coming_is_given_up_on(monkeypatch):
    monkeypatch.setattr(front, "SILENT_SECONDS", 0.05)
    status, page = ask(scope_of("/accounts/login/"), [b"x" * MB], then_stalls=True)
    assert (status, "nothing was saved" in page) == (408, True)


def test_only_someone_signed_in_may_send_a_big_body_and_only_to_a_route_that_takes_one(owner):
    big, signed_in = [b"x" * MB] * 3, cookie_of(owner)
    assert ask(scope_of("/new/import/"), big)[0] == 413
    assert ask(scope_of("/new/import/", cookie="sessionid=" + "a" * 32), big)[0] == 413
    assert ask(scope_of("/new/league/", cookie=signed_in), big)[0] == 413
    assert ask(scope_of("/rosters/new/ien/import/", cookie=signed_in), [b"x" * MB] * 65)[0] == 413
    status, page = ask(scope_of("/new/import/", cookie=signed_in), big)
    assert (status, "reload this page to send it again" in page) == (503, True)


def test_waiting_is_not_logged_as_an_error(client, caplog):
    caplog.set_level("INFO", "django.request")
    page = client.get("/", **{refusals.KEY: refusals.QUEUE_FOR_DOWNLOADS})
    assert (page.status_code, page["Refresh"]) == (503, "5")
    assert [record.levelname for record in caplog.records if record.name == "django.request"] == ["INFO"]


def test_the_api_is_refused_in_json(client):
    reply = client.get("/api/v1/campaigns", **{refusals.KEY: refusals.QUEUE_FOR_DOWNLOADS})
    assert (reply.status_code, reply["Retry-After"]) == (503, "5")
    assert "Try again in 5 seconds" in reply.json()["detail"]
    assert ask(scope_of("/api/v1/campaigns"), [b"x" * MB] * 3) == (
        413,
        '{"detail": "That is too much to send."}',
    )


def test_an_upload_does_not_take_the_last_of_the_disk(owner, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda path: SimpleNamespace(free=MB))
    status, page = ask(scope_of("/new/import/", cookie=cookie_of(owner)), [b"x" * MB])
    assert (status, "disk is full" in page) == (507, True)


def test_a_long_answer_arrives_whole():
    status, script = ask(scope_of("/static/admin/js/vendor/jquery/jquery.js", "GET"), [])
    assert (status, script) == (200, Path(finders.find("admin/js/vendor/jquery/jquery.js")).read_text())
    assert len(script) > spool.IN_MEMORY


def test_a_header_cannot_pass_for_the_proxys():
    scope = scope_of("/", x_forwarded_for="real")
    scope["headers"] += [(b"x_forwarded_for", b"forged"), (b"cookie", b"a=1"), (b"cookie", b"b=2")]
    environ = environ_of(scope)
    assert (environ["HTTP_X_FORWARDED_FOR"], environ["HTTP_COOKIE"]) == ("real", "a=1; b=2")


def test_a_nearly_full_disk_still_gives_long_answers_and_a_full_one_says_so(monkeypatch):
    monkeypatch.setattr(spool, "IN_MEMORY", 10_000)
    long_page = scope_of("/missions/day-of-wrath/", "GET") | {"query_string": b"seed=1"}
    monkeypatch.setattr(shutil, "disk_usage", lambda path: SimpleNamespace(free=MB))
    assert ask(long_page, [])[0] == 200

    def no_room(**options):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(spool.tempfile, "mkstemp", no_room)
    assert ask(long_page, [])[0] == 507


def test_a_download_that_no_one_waits_for_any_more_leaves_the_queue():
    site, queued = front.Front(), Future()
    site.briefings.submit = lambda *args: queued
    messages = [{"type": "http.request"}, {"type": "http.disconnect"}]

    async def receive():
        return messages.pop(0)

    with ThreadPoolExecutor(1) as loop:
        loop.submit(asyncio.run, site(scope_of("/missions/raid/a4.pdf", "GET"), receive, None)).result()
    assert queued.cancelled()


def test_stale_temporary_files_are_cleared():
    stale, fresh = scratch.folder() / "stale", scratch.folder() / "fresh"
    fresh.touch()
    stale.touch()
    stale_folder = scratch.folder() / "folder"
    (stale_folder / "inside").mkdir(parents=True)
    for path in (stale, stale_folder):
        os.utime(path, (0, 0))
    routines.tidy_if_due()
    assert (stale.exists(), stale_folder.exists(), fresh.exists()) == (False, False, True)
    fresh.unlink()


def test_a_result_waits_behind_uploads_only_if_it_brings_a_photo(owner):
    request = open_league(owner, 2, kind="open")
    game = league.log_game(
        request, *request.campaign.seats.filter(plays=True).values_list("pk", flat=True)[:2]
    )
    request.campaign.refresh_from_db()
    token = "a" * 32
    headers = {"cookie": f"{cookie_of(owner)}; csrftoken={token}", "content_type": MULTIPART_CONTENT}
    scope = scope_of(url("match-report", request.campaign, game.pk), **headers) | {
        "query_string": b"how=direct"
    }

    def status(**photo):
        fields = {"csrfmiddlewaretoken": token, "version": request.campaign.version, "result": "win"}
        return ask(scope, [encode_multipart(BOUNDARY, fields | photo)])[0]

    assert [status(photos=SimpleUploadedFile("a.jpg", b"x" * size)) for size in (10, 3 * MB)] == [503, 503]
    assert status() == 302


def test_every_route_that_takes_or_makes_a_file_is_marked_heavy(me, owner, rival):
    world = worlds.build(owner, rival)
    addresses = [worlds.address(world, name, pattern) for name, pattern in worlds.routes()]
    with_a_file_field = [address for address in addresses if b'type="file"' in me.get(address).getvalue()]
    assert len(with_a_file_field) >= 5
    for address in with_a_file_field:
        assert resolve(address).func in heavy.UPLOADS, address

    endings = ("<slug:paper>.pdf", "<slug:extension>", "export.json")
    made_on_demand = [(name, pattern) for name, pattern in worlds.routes() if pattern.endswith(endings)]
    assert made_on_demand
    for name, pattern in made_on_demand:
        assert resolve(worlds.address(world, name, pattern)).func in heavy.BRIEFINGS | heavy.DOWNLOADS, name


def test_pages_are_compressed_unless_they_hold_a_secret_or_another_site_asked(me, owner):
    campaign = (request := open_league(owner, 2)).campaign
    seats.invite(request)

    def get(address, **headers):
        return me.get(address, headers={"Accept-Encoding": "gzip", **headers})

    assert b"Secret league" in gzip.decompress(get(campaign.get_absolute_url()).content)
    assert get("/static/outrider.css")["Content-Encoding"] == "gzip"
    for address in (url("people", campaign), reverse("connections"), "/missions/raid/a4.pdf"):
        response = get(address)
        assert (response.status_code, response.get("Content-Encoding")) == (200, None), address
    assert "Content-Encoding" not in get("/", **{"Sec-Fetch-Site": "cross-site"})


@pytest.mark.parametrize("size", [10, pages.STREAM_FROM + 10])
def test_only_a_big_file_is_streamed(size):
    response = pages.file_download(io.BytesIO(b"x" * size), "Some name", "pdf")
    assert (response.streaming, len(response.getvalue())) == (size > 10, size)
    assert response["Content-Disposition"] == 'attachment; filename="some-name.pdf"'
