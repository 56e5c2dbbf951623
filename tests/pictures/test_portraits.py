"""Where a player's pictures show, who may fetch them, and when they go."""

import io
import json
import re

import pytest
from django.core.files.storage import FileSystemStorage

from campaigns import services as campaigns
from campaigns.access import Request
from campaigns.models import Campaign, Photo, Report, Seat
from campaigns.reports import services as reports
from campaigns.seats import albums
from campaigns.seats import services as seats
from formats.league import rounds
from formats.solo import services as solo
from formats.solo import store as solo_store
from outlets.files.document import export
from outlets.files.reading import import_campaign
from pictures import services as pictures
from pictures.models import Picture
from pictures.services import Choice
from rosters import services as rosters
from rosters import store
from rosters.albums import album_of
from rosters.demo import sample
from rules.ien import legality
from rules.values import RuleError
from tests.pictures.support import BLUE, GREEN, flag, give, give_portrait, middle_of
from tests.support import PASSWORD, Visitor, open_league, open_solo, ready_retinue, url, words


@pytest.fixture(autouse=True)
def files(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "uploads"
    return lambda: sorted(path.name for path in tmp_path.glob("uploads/*/*.jpg"))


@pytest.fixture
def army(rival):
    return rosters.create(rival, sample("legion-recon", "Painted army"))


@pytest.fixture
def league(owner, rival, army):
    """`owner` organises it. `rival` has enlisted `army`, and P1 is a guest."""
    request = open_league(owner, 1)
    seats.join(rival, seats.invite(request))
    seats.enlist(Request(request.campaign, rival), seat_of(request, "rival").pk, store.load(army))
    return request


def seat_of(request, name):
    return request.campaign.seats.get(name=name)


def key_of(roster, number=1):
    return roster.figures.get(number=number).key


def shown(client, address):
    """The addresses of the pictures on a page."""
    page = client.get(address)
    assert page.status_code == 200
    return list(dict.fromkeys(re.findall(r'src="([^"]*/pictures/[^"]+)"', page.text)))


def test_a_portrait_is_added_replaced_and_removed(rival, army, files):
    me = Visitor(rival)
    form = url("roster-portrait", army, key_of(army))
    assert shown(me, url("roster", army)) == []
    me.send(form, photo=flag())
    [first] = shown(me, url("roster", army))
    assert shown(me, url("roster-cards", army)) == shown(me, url("figure", army, 1)) == [first]
    assert (middle_of(me.get(first).content), me.get(first)["Cache-Control"][:7]) == (GREEN, "private")

    onward = me.send(form, photo=flag(), onward="", **{"photo-crop": "1 0 1"})
    assert onward.redirect_chain[0][0] == url("roster-portrait", army, key_of(army, 2))
    [second] = shown(me, url("roster", army))
    assert (me.get(first).status_code, middle_of(me.get(second).content), len(files())) == (404, BLUE, 2)

    away = me.send(f"{form}?next=//elsewhere.example/")  # with no photo, which changes nothing
    assert away.redirect_chain[0][0].startswith(url("roster", army))
    assert len(files()) == 2
    me.send(form, **{"photo-remove": "on"})
    assert (shown(me, url("roster", army)), files()) == ([], [])


def test_a_shared_roster_shows_only_its_own_pictures_and_an_importer_gets_none(rival, outsider, army):
    give_portrait(rival, key_of(army))
    give(rival, Picture.Kind.ROSTER, army.key)
    private = give_portrait(rival, key_of(rosters.create(rival, sample("kill-team", "Private"))))
    addresses = shown(Visitor(rival), url("roster", army))
    assert [Visitor(outsider).get(address).status_code for address in addresses] == [404, 404]
    rosters.mark(rival, army, shared=True)
    assert [Visitor().get(address).status_code for address in addresses] == [200, 200]
    assert f'og:image" content="http://testserver{addresses[0]}"' in Visitor().get(url("roster", army)).text
    assert Visitor().get(url("roster-picture", army, private.key)).status_code == 404

    imported = rosters.create(outsider, store.load(army))
    assert key_of(imported) == key_of(army)
    assert shown(Visitor(outsider), url("roster", imported)) == []
    assert Visitor(outsider).get(addresses[1].replace(army.key, imported.key)).status_code == 404


def test_a_photo_and_a_colour_added_after_enlisting_show_in_the_campaign(me, rival, army, league, files):
    Visitor(rival).send(
        url("roster-look", army), photo=flag(), colour="teal" if army.shown_colour.name != "teal" else "rose"
    )
    give_portrait(rival, key_of(army, 2))
    army.refresh_from_db()
    seat = seat_of(league, "rival")
    assert seat.shown_colour.name == army.colour != ""
    page = url("seat", league.campaign, seat.pk)
    assert [me.get(address).status_code for address in shown(me, page)] == [200, 200]

    rosters.delete(rival, army)
    assert len(shown(me, page)) == 2
    campaigns.destroy(league.campaign)
    assert files() == []


def test_a_seat_from_before_sources_were_noted_finds_its_roster(rival, army, league):
    Seat.objects.update(source="", colour="")
    rosters.restyle(rival, army, "umber", Choice())
    assert (seat_of(league, "rival").colour, seat_of(league, "P1").colour) == ("umber", "")


def test_a_public_campaign_gives_away_no_picture_that_it_does_not_show(rival, army, league):
    picture = give_portrait(rival, key_of(army))
    other = rosters.create(rival, sample("legion-recon", "Secret army"))
    hidden = [give_portrait(rival, key_of(other)), give(rival, Picture.Kind.ROSTER, other.key)]
    seat = seat_of(league, "rival")

    def status(picture, seat=seat):
        return Visitor().get(url("seat-picture", league.campaign, seat.pk, picture.small_name)).status_code

    assert status(picture) == 302
    Campaign.objects.update(visibility="public")
    assert [status(each) for each in (picture, *hidden)] == [200, 404, 404]
    assert status(picture, seat_of(league, "P1")) == 404

    request = Request(league.campaign, rival)
    seats.enlist(request, seat.pk, store.load(other))
    assert [status(each) for each in (picture, *hidden)] == [404, 200, 200]
    campaigns.undo(league)
    assert [status(each) for each in (picture, *hidden)] == [200, 404, 404]
    seats.remove(request, seat.pk)
    assert status(picture) == 404


def test_a_guest_shows_the_pictures_of_the_organiser_who_enlisted_for_them(
    me, owner, rival, outsider, army, league
):
    give_portrait(rival, key_of(army))
    lent = rosters.create(owner, store.load(army))
    guest = seat_of(league, "P1")
    seats.enlist(league, guest.pk, store.load(lent))
    page = url("seat", league.campaign, guest.pk)
    assert shown(me, page) == []  # the same keys as the rival's, but not their photos
    assert seat_of(league, "P1").shown_colour != seat_of(league, "rival").shown_colour

    form = url("seat-portrait", league.campaign, guest.pk, key_of(lent))
    me.send(form, photo=flag())
    [lent_photo] = shown(Visitor(rival), page)
    assert Visitor(rival).get(form).status_code == 403
    me.send(url("seat-look", league.campaign, guest.pk), colour="rose")
    lent.refresh_from_db()
    assert (seat_of(league, "P1").shown_colour.name, lent.colour) == ("rose", "")

    seats.join(outsider, seats.invite(league, seat=guest.pk))
    heir = Visitor(outsider)
    assert "cannot remove it" in words(heir.send(form, **{"photo-remove": "on"}))
    heir.send(form, photo=flag())
    assert lent_photo not in shown(me, page)
    assert len(shown(me, page)) == 1


def test_a_solo_recruit_takes_a_photo_and_keeps_it_when_lost(me, owner):
    request = open_solo(owner)
    campaign = request.campaign
    solo.recruit(request, legality.build_of(ready_retinue().figures[3]), True)
    recruit = solo_store.load(campaign).members[-1]
    me.send(albums.retinue_album(campaign).form_address(recruit.figure.key), photo=flag())
    [address] = shown(me, url("solo-camp", campaign))
    solo.dismiss(request, recruit.number)
    assert shown(me, url("campaign", campaign)) == [address]
    assert me.get(address).status_code == 200


def test_the_companion_groups_as_before_and_photos_cost_no_query(rival, army, league):
    rounds.pair(league)
    rounds.publish(league)
    me = Visitor(rival)
    table = url("match-table", league.campaign, league.campaign.matches.get().pk)
    pages = [
        table,
        url("roster", army),
        url("seat", league.campaign, seat_of(league, "rival").pk),
        "/rosters/",
    ]
    tokens = me.get(table).text.count('<li class="token')
    queries = [me.queries(page) for page in pages]
    for figure in army.figures.all():
        give_portrait(rival, figure.key)
    assert me.get(table).text.count('<li class="token') == tokens < army.figures.count()
    assert len(shown(me, table)) == army.figures.count()
    assert [me.queries(page) for page in pages] == queries
    assert me.queries(shown(me, table)[0]) <= 5  # two of them find the viewer


def test_a_one_off_game_shows_its_owners_portraits(rival, army):
    give_portrait(rival, key_of(army))
    me = Visitor(rival)
    game = me.send("/games/new/legion-recon/", name_0="North", name_1="South", roster_0=army.key).context[
        "mission"
    ]
    [address] = shown(me, url("one-off-table", game))
    assert me.get(address).status_code == 200
    rosters.delete(rival, army)
    assert shown(me, url("one-off-table", game)) == []


def test_deleting_an_account_removes_its_photos_and_no_one_elses(owner, rival, army, league, files):
    reports.write(league, None, "The organiser's", "", [flag()])
    others = files()
    give_portrait(rival, key_of(army))
    give(rival, Picture.Kind.BANNER, league.campaign.key)
    request = Request(league.campaign, rival)
    reports.write(request, None, "From before uploaders were noted", "", [flag()])
    Photo.objects.filter(uploader=rival).update(uploader=None)
    reports.write(request, None, "A later one", "", [flag()])
    league.campaign.printouts.create(paper="a4", version=1, site="http://testserver/", file="printouts/x.pdf")

    me = Visitor(rival)
    assert "Every photo that you uploaded is removed" in me.text("/profile/delete/")
    me.send("/profile/delete/", password=PASSWORD)
    assert (files(), Report.objects.count(), league.campaign.printouts.count()) == (others, 3, 0)


def test_a_full_album_refuses_another_but_takes_a_replacement(rival, army, monkeypatch, files):
    monkeypatch.setattr(pictures, "MAX_PICTURES", 2)
    give_portrait(rival, "of-a-removed-figure")
    for number in (1, 2, 2):  # the second clears the unused one away
        give_portrait(rival, key_of(army, number))
    page = Visitor(rival).send(url("roster-portrait", army, key_of(army, 3)), photo=flag())
    assert "You have 2 pictures" in page.context["form"].errors["photo"][0]
    assert len(files()) == 4


def test_a_full_disk_keeps_the_old_picture(rival, army, monkeypatch, files):
    old = give_portrait(rival, key_of(army))
    save = FileSystemStorage._save

    def fail_on_the_second(storage, name, content):
        if "small" in name:
            raise OSError("No space left on device")
        return save(storage, name, content)

    monkeypatch.setattr(FileSystemStorage, "_save", fail_on_the_second)
    page = Visitor(rival).send(url("roster-portrait", army, key_of(army)), photo=flag())
    assert "could not store" in page.context["form"].errors["photo"][0]
    assert (Picture.objects.get(), len(files())) == (old, 2)


def test_a_pdf_gets_a_photo_or_else_an_emblem_in_black(rival, army):
    give_portrait(rival, key_of(army))
    album = album_of(army)
    photo, emblem = (album.artwork(key_of(army, number)) for number in (1, 2))
    assert (photo.format, middle_of(photo.content)) == ("jpg", GREEN)
    assert (emblem.format, set(re.findall(rb"#\w+", emblem.content))) == ("svg", {b"#000000", b"#ffffff"})


def test_a_moved_campaign_looks_the_same(rival, outsider, army, league, files):
    give_portrait(rival, key_of(army))
    give_portrait(rival, "not-in-this-campaign")
    give(rival, Picture.Kind.ROSTER, army.key)
    give(rival, Picture.Kind.BANNER, league.campaign.key)
    content = export(league)
    assert sorted(entry["kind"] for entry in json.loads(content)["pictures"]) == [
        "banner",
        "portrait",
        "roster",
    ]

    moved = import_campaign(outsider, content, "moved")
    colours = [[seat.shown_colour for seat in each.seats.order_by("pk")] for each in (league.campaign, moved)]
    assert colours[0] == colours[1]
    me = Visitor(outsider)
    addresses = shown(me, url("seat", moved, moved.seats.get(name="rival").pk))
    assert [middle_of(me.get(address).content) for address in addresses] == [GREEN, GREEN]
    assert Picture.objects.filter(kind="banner", subject="moved").exists()

    before = files()
    damaged = json.loads(content)
    damaged["pictures"][-1]["kind"] = "emblem"
    with pytest.raises(RuleError, match="damaged"):
        import_campaign(league.player, io.BytesIO(json.dumps(damaged).encode()), "damaged")
    assert files() == before
