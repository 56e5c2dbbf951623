"""The screen after a game: casualties, a note or photo, errors, and what a format does not add to it."""

import re

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.html import parse_html

from campaigns.matches import casualties
from campaigns.matches import services as matches
from campaigns.models import Casualty, Match, Photo, Report
from campaigns.seats import services as seats
from campaigns.services import redo, undo, undo_and_redo, undoable
from jobs import heavy
from missions.sheets import ScoreForm
from outlets.files.document import export
from outlets.files.reading import import_campaign
from rosters.demo import sample
from rules.games import GAMES
from tests.campaigns.test_seats import photo
from tests.support import Visitor, url, words
from ui.templatetags.quick_fields import drawn


@pytest.fixture
def keys(club):
    """Of Ann's figures, and of Bob's."""
    for name in ("Ann", "Bob"):
        seats.enlist(club.organiser, club.seat(name).pk, sample("legion-recon", f"{name}'s army"))
    return [[figure.key for figure in club.seat(name).enlisted.value.figures] for name in ("Ann", "Bob")]


def report(club, who, **data):
    address = url("match-report", club.campaign, club.game.pk) + "?how=direct"
    return Visitor(who.player).send(address, club.campaign, **{"result": "win", **data})


def after(club, who, **data):
    return Visitor(who.player).send(url("match-after", club.campaign, club.game.pk), club.campaign, **data)


def fallen():
    return list(Casualty.objects.order_by("seat__name", "number").values_list("seat__name", "number"))


def test_one_save_takes_the_result_both_sides_casualties_and_a_report(club, keys):
    marks = {"lost0-fallen": keys[0][:1], "lost1-fallen": keys[1][1:3]}
    page = report(club, club.ann, notes="A *close* thing", photos=photo(), **marks)
    assert club.saved_game.status == Match.Status.REPORTED
    assert fallen() == [("Ann", 1), ("Bob", 2), ("Bob", 3)]
    assert (Report.objects.get().match, Photo.objects.count()) == (club.game, 1)
    assert all(text in words(page) for text in ("Bob's casualties: 2", "Round 1: Ann v Bob", "A close thing"))


def test_an_error_in_any_part_saves_nothing_and_keeps_everything(club, keys):
    bad = SimpleUploadedFile("notes.jpg", b"not a photo")
    for wrong in ({"photos": bad}, {"result": ""}, {"lost1-fallen": "nobody"}):
        page = report(club, club.ann, notes="My story", **{"lost0-fallen": keys[0][:1]}, **wrong)
        assert "Nothing was saved yet" in words(page)
        assert "My story" in words(page)
        assert page.context["screen"].fallen[0].form.ticked == {keys[0][0]}
    assert (club.saved_game.status, fallen(), Report.objects.count()) == ("open", [], 0)


def test_being_second_to_report_loses_nothing_and_overwrites_nothing(club, keys):
    drawn_at = club.version
    report(club, club.ann, **{"lost1-fallen": keys[1][:1]})
    page = report(club, club.bob, version=drawn_at, notes="My story")
    assert all(text in words(page) for text in ("Meanwhile", "My story", "Confirm that, and save the rest"))
    after(club, club.bob, confirm="", notes="My story")
    assert (club.saved_game.counts, fallen(), Report.objects.count()) == (True, [("Bob", 1)], 1)


def test_a_result_settled_meanwhile_keeps_the_rest_of_the_form(club, keys):
    drawn_at = club.version
    matches.report(club.organiser, club.game.pk, {"result": "loss"})
    page = words(report(club, club.ann, version=drawn_at, notes="My story"))
    assert ("has been settled" in page, "My story" in page, club.saved_game.result.winner) == (True, True, 1)


def test_the_confirmer_corrects_only_their_own_side_and_that_can_be_undone(club, keys):
    report(club, club.ann, **{"lost0-fallen": keys[0][:1], "lost1-fallen": keys[1][:1]})
    marks = {"lost0-was": keys[0][0], "lost1-was": keys[1][0], "lost1-fallen": keys[1][1]}
    after(club, club.bob, confirm="", **marks)
    assert (club.saved_game.counts, fallen()) == (True, [("Ann", 1), ("Bob", 2)])
    with pytest.raises(PermissionDenied):
        casualties.record(club.ann, club.game.pk, {1: []})
    undo(club.organiser)
    assert (club.saved_game.status, fallen()) == ("reported", [("Ann", 1), ("Bob", 1)])


def test_a_figures_tick_and_boxes_share_its_one_row(club, keys):
    page = Visitor(club.ann.player).get(url("match-report", club.campaign, club.game.pk)).text
    key = keys[0][0]
    [row] = [row for row in re.findall("<li>.*?</li>", page) if key in row]
    boxes = [f"did0-{part}-{key}" for part in ("kills", "objectives", "wounds", "how")]
    assert re.findall(' name="(.*?)"', row) == ["lost0-fallen", *boxes]


def test_one_undo_takes_back_one_save_and_one_redo_restores_it(club, keys):
    report(club, club.ann, notes="My story", **{"lost0-fallen": keys[0][:1]})
    after(club, club.bob, confirm="", **{"lost1-fallen": keys[1][:1]})
    assert undoable(club.campaign).text.startswith("Confirmed")
    assert undo_and_redo(club.campaign).to_undo.startswith("2 changes together: Confirmed")
    undo(club.organiser)
    assert (club.saved_game.status, fallen()) == ("reported", [("Ann", 1)])
    undo(club.organiser)
    assert (club.saved_game.status, fallen(), Report.objects.count()) == ("open", [], 1)
    redo(club.organiser)
    redo(club.organiser)
    assert (club.saved_game.status, fallen()) == ("confirmed", [("Ann", 1), ("Bob", 1)])


def test_a_result_that_changed_unseen_is_not_confirmed(club, keys):
    report(club, club.ann, result="loss")
    drawn_at = club.version
    report(club, club.ann, result="win")
    assert "Meanwhile" in words(after(club, club.bob, confirm="", version=drawn_at))
    assert not club.saved_game.counts


def test_the_companion_marks_the_casualties(club, keys):
    ann = Visitor(club.ann.player)
    ann.send(url("match-table", club.campaign, club.game.pk), tap="mark:1-2:out", uid="one")
    screen = ann.get(url("match-report", club.campaign, club.game.pk)).context["screen"]
    assert [each.form.ticked for each in screen.fallen] == [set(), {keys[1][1]}]


def test_a_casualty_outlasts_its_figure_and_travels_in_a_file(club, keys, outsider):
    report(club, club.ann, notes="My story", **{"lost0-fallen": keys[0][:1]})
    seats.enlist(club.organiser, club.seat("Ann").pk, sample("legion-recon", "Another army"))
    assert "No longer in the roster" in Visitor(club.ann.player).text(
        url("match-after", club.campaign, club.game.pk)
    )
    copy = import_campaign(outsider, export(club.organiser), "copy")
    game = copy.matches.get(table=1)
    assert (game.casualties.get().figure_key, game.reports.get().body) == (keys[0][0], "My story")


def test_saving_twice_saves_once(club, keys):
    drawn_at = club.version
    pages = [words(report(club, club.ann, version=drawn_at, notes="My story")) for _ in range(2)]
    assert ("out of date" in pages[1], Report.objects.count()) == (False, 1)


def test_a_games_page_takes_no_more_queries_for_more_casualties_and_reports(club, keys):
    ann = Visitor(club.ann.player)
    report(club, club.ann, notes="One", **{"lost0-fallen": keys[0][:1]})
    few = ann.queries(club.game.get_absolute_url())
    page = after(club, club.bob, notes="Two", photos=[photo(), photo()], **{"lost1-fallen": keys[1]})
    assert [(each.report.body, len(each.photos)) for each in page.context["reports"]] == [
        ("Two", 2),
        ("One", 0),
    ]
    assert ann.queries(club.game.get_absolute_url()) == few <= 9


def test_only_a_save_with_a_photo_leaves_the_web_thread(club, monkeypatch):
    monkeypatch.setattr(heavy, "is_web_thread", lambda: True)
    with pytest.raises(heavy.HandOver):
        report(club, club.ann, photos=photo())
    assert club.saved_game.status == Match.Status.OPEN
    report(club, club.ann)
    assert club.saved_game.status == Match.Status.REPORTED


@pytest.mark.parametrize("game", GAMES.values(), ids=GAMES)
def test_a_score_sheet_is_drawn_as_django_would_draw_it(game):
    for scenario in game.play.for_two:
        answers = {
            key: "1" if entry.kind == "side" else 1 for entry in scenario.entries for key in entry.keys[:1]
        }
        for field in ScoreForm(None, scenario.entries, ["Ann & <Co>", "Bob"], answers):
            assert parse_html(drawn(field)) == parse_html(field.as_field_group())
