"""Background jobs: slices, attempts, interruptions, and who may start one."""

import errno
import os
from contextlib import suppress
from datetime import timedelta
from unittest.mock import Mock

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.storage import FileSystemStorage
from django.utils import timezone
from pypdf import PdfReader

from campaigns import sweep
from campaigns.access import Request
from campaigns.models import Campaign, Printout
from formats.league import rounds
from formats.solo import moves, store
from formats.solo import services as solo
from jobs.models import Job, Part
from missions.pdf.documents import briefing_pdf
from outlets.printing import making, pack, services, tasks
from outlets.printing.chronicle import make_chronicle
from outlets.printing.making import make, make_slice, owed
from rules.briefing import Side
from rules.ien.solo.state import Stage
from rules.values import RuleError
from tests.missions.printed import page_texts
from tests.processes import wait_for
from tests.support import Visitor, open_league, open_solo, url

SITE = "http://testserver/"


class Killed(BaseException):
    """Nothing catches it, so it leaves the rows as a killed process would."""


def raising(error):
    def fail(*args, **kwargs):
        raise error

    return fail


def paired(owner, tables):
    request = open_league(owner, 2 * tables)
    rounds.pair(request)
    rounds.publish(request)
    return request


def let_time_pass():
    long_ago = timezone.now() - timedelta(hours=1)
    Job.objects.update(due=long_ago)
    Printout.objects.update(touched=long_ago)


def assert_has_each_table_once(tables):
    """By its bookmarks, and by what the pages themselves say."""
    with Printout.objects.get().file.open("rb") as file:
        texts = page_texts(file.read())
        pdf = PdfReader(file, strict=True)
        assert [mark.title for mark in pdf.outline] == [f"Table {n + 1}" for n in range(tables)]
        pages_each, left_over = divmod(len(pdf.pages), tables)
        assert not left_over
        for n, mark in enumerate(pdf.outline):
            assert pdf.get_destination_page_number(mark) == n * pages_each
            assert f"TABLE{n + 1}" in texts[n * pages_each]
    assert not Part.objects.exists()


@pytest.fixture
def queued(monkeypatch):
    """Printouts are put on this list instead of a queue."""
    found = []
    for module in (services, tasks):
        monkeypatch.setattr(module, "enqueue", lambda task, pk, heavy: found.append(pk))
    return found


@pytest.fixture
def files(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    return lambda: list(tmp_path.rglob("*.pdf"))


@pytest.fixture
def printout(owner, queued, files, monkeypatch):
    """A pack of three tables, which takes a slice for each."""
    monkeypatch.setattr(pack, "SLICE_SECONDS", 0)
    services.order(paired(owner, 3), 1, "a4", SITE)
    return Printout.objects.get()


def work_through(queued):
    slices = 0
    while queued:
        tasks.make_printout(queued.pop())
        slices += 1
    return slices


def test_a_pack_is_made_in_slices_and_leaves_one_file(printout, queued, files):
    assert work_through(queued) == 4
    assert_has_each_table_once(3)
    assert len(files()) == 1
    assert Job.objects.get().state == "done"


@pytest.mark.parametrize(
    "interruption",
    [KeyboardInterrupt(), RuntimeError("cannot schedule new futures after interpreter shutdown"), Killed()],
    ids=["ctrl-c", "exit", "kill"],
)
def test_an_interrupted_pack_carries_on_where_it_was(printout, monkeypatch, interruption):
    for done in range(3):
        monkeypatch.setattr(pack, "briefing_pdf", raising(interruption))
        for _ in range(3):  # nine in all, which is more attempts than a job has
            with suppress(KeyboardInterrupt, Killed):
                make_slice(printout.pk)
            assert Job.objects.get().state in ("waiting", "running")
            let_time_pass()
        assert owed().get().done == done
        monkeypatch.setattr(pack, "briefing_pdf", briefing_pdf)
        assert make_slice(printout.pk)
    make(printout.pk)
    assert_has_each_table_once(3)


def test_each_table_starts_a_sheet_of_its_own(printout, monkeypatch):
    def with_a_sealed_page(briefing, *rest):
        sealed = Side(title="Sealed", sealed=True)
        return briefing_pdf(briefing.but(sides=(*briefing.sides, sealed)), *rest)

    monkeypatch.setattr(pack, "briefing_pdf", with_a_sealed_page)
    make(printout.pk)
    printout.refresh_from_db()
    with printout.file.open("rb") as file:
        pdf = PdfReader(file)
        assert [pdf.get_destination_page_number(mark) for mark in pdf.outline] == [0, 4, 8]


def test_a_table_too_big_to_print_is_left_out_with_a_warning(printout, monkeypatch):
    monkeypatch.setattr(pack, "check_printable", Mock(side_effect=[None, RuleError("Too big."), None]))
    make(printout.pk)
    printout.refresh_from_db()
    assert "left out. The first is table 2." in printout.problem
    with printout.file.open("rb") as file:
        assert [mark.title for mark in PdfReader(file).outline] == ["Table 1", "Table 3"]


def test_a_long_chronicle_is_not_begun_twice(owner, queued, files, monkeypatch):
    services.order(paired(owner, 1), 0, "a4", SITE)
    held = []

    def slow_chronicle(campaign, paper, target, on_part):
        let_time_pass()
        make_chronicle(campaign, paper, target, on_part)
        held.append(Job.objects.get().due > timezone.now())
        return ""

    monkeypatch.setattr(making, "make_chronicle", slow_chronicle)
    work_through(queued)
    assert held == [True]


def test_a_pack_that_kills_every_worker_stops(printout, files, monkeypatch, me):
    make_slice(printout.pk)
    monkeypatch.setattr(pack, "briefing_pdf", raising(Killed()))
    for _ in range(5):
        with pytest.raises(Killed):
            make_slice(printout.pk)
        assert not make_slice(printout.pk)  # for all that anyone knows, it is still at work
        let_time_pass()
    assert not make_slice(printout.pk)
    assert "working on it ended" in me.text(url("pack", printout.campaign, 1))
    assert (owed().count(), files()) == (0, [])


def test_a_storage_error_waits_longer_each_time_then_stops_and_offers_another_try(
    printout, queued, files, me, make_player, monkeypatch
):
    page = url("pack", printout.campaign, 1)
    make_slice(printout.pk)
    waits = []
    with monkeypatch.context() as patch:
        patch.setattr(FileSystemStorage, "_save", raising(OSError(errno.ENOSPC, "at /secret/path")))
        for attempt in range(1, 5):
            assert work_through(queued) == 1
            assert f"Attempt {attempt} failed" in me.text(page)
            job = Job.objects.get()
            waits.append((job.due - job.changed).seconds)
            Printout.objects.update(touched=timezone.now() - timedelta(hours=1))
            sweep.queue_owed()
            assert not queued
            let_time_pass()
            sweep.queue_owed()
        work_through(queued)
    assert waits == [30, 60, 120, 240]
    let_time_pass()
    sweep.queue_owed()
    assert (queued, files()) == ([], [])

    staff = Visitor(make_player("host", is_staff=True, is_superuser=True))
    for text in (me.text(page), staff.text("/admin/jobs/job/")):
        assert os.strerror(errno.ENOSPC) in text
        assert "/secret/" not in text
    assert staff.post(f"/admin/jobs/job/{job.pk}/change/").status_code == 403
    assert "stopped after 5 attempts. Try again" in me.text(page)
    me.send(page, paper="a4")
    work_through(queued)
    assert_has_each_table_once(3)


def test_tables_that_two_workers_both_set_are_printed_once(printout):
    job = Job.objects.get()
    for worker in [pack.Pack(printout, job), pack.Pack(printout, job)]:
        worker.set_next_part()
    make(printout.pk)
    assert_has_each_table_once(3)


def test_a_pack_starts_again_if_its_pairings_change(printout):
    make_slice(printout.pk)
    printout.campaign.matches.filter(table=1).delete()
    make(printout.pk)
    with Printout.objects.get().file.open("rb") as file:
        assert [mark.title for mark in PdfReader(file).outline] == ["Table 2", "Table 3"]


def test_the_sweep_clears_up_after_a_deleted_pack_once_storage_lets_it(printout, files, monkeypatch):
    make_slice(printout.pk)
    printout.campaign.printouts.all().delete()
    with monkeypatch.context() as patch:
        patch.setattr(FileSystemStorage, "delete", raising(OSError()))
        sweep.queue_owed()
    assert len(files()) == 1
    sweep.queue_owed()
    assert (files(), Job.objects.count()) == ([], 0)


def test_only_members_start_a_printout_and_anyone_who_sees_it_fetches_it(printout, outsider):
    campaign = printout.campaign
    Campaign.objects.update(visibility="public")
    make(printout.pk)
    for player in (None, outsider):
        visitor = Visitor(player)
        for page in (url("pack", campaign, 1), url("chronicle", campaign)):
            assert "Only members" in visitor.text(page)
            assert "Make it" not in visitor.text(page)
            assert visitor.post(page, {"paper": "letter"}).status_code == 403
        with pytest.raises(PermissionDenied):
            services.order(Request(campaign, player), 1, "letter", SITE)
        assert visitor.get(url("printout", campaign, printout.pk)).content.startswith(b"%PDF")
    assert Printout.objects.count() == 1


def test_a_roll_that_always_fails_stops_and_the_player_can_still_roll(me, owner, monkeypatch):
    request = open_solo(owner)
    with monkeypatch.context() as patch:
        patch.setattr(moves, "roll_force", raising(ZeroDivisionError()))
        solo.draw(request, chosen="whispers-in-the-dark")
        for _ in range(7):
            let_time_pass()
            sweep.queue_owed()
    job = Job.objects.get()
    assert (job.kind, job.state, job.attempts) == ("roll", "stopped", 5)
    assert b"A roll has failed" in me.get(url("solo-briefing", request.campaign, 1)).content
    solo.roll_here(request)
    assert store.load(request.campaign).stage == Stage.BATTLE


def test_on_a_real_worker_a_roll_overtakes_a_pack_and_a_kill_costs_no_table(
    transactional_db, owner, broker, processes
):
    tables = 24
    alone = open_solo(owner)
    services.order(paired(owner, tables), 1, "a4", SITE)
    doomed = processes.worker(broker.url, options=["--include", "tests.slow_packs"])
    wait_for(lambda: Printout.objects.get().done)
    solo.draw(alone, chosen="whispers-in-the-dark")
    wait_for(lambda: store.load(alone.campaign).stage == Stage.BATTLE)
    processes.kill(doomed)
    assert owed().get().done < tables

    let_time_pass()
    processes.worker(broker.url)
    wait_for(lambda: not owed().exists() and not Part.objects.exists(), 180)
    assert_has_each_table_once(tables)


def test_on_redis_a_short_job_goes_before_printouts_that_were_queued_first(
    transactional_db, owner, broker, processes
):
    services.order(paired(owner, 1), 1, "a4", SITE)
    solo.draw(open_solo(owner), chosen="whispers-in-the-dark")
    worker = processes.worker(broker.url)
    wait_for(lambda: not owed().exists())
    assert worker.output().index("roll_retinue[") < worker.output().index("make_printout[")
