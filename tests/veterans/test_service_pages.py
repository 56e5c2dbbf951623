"""A figure's page, the roll of honour and the memorial: who sees what, and what they cost."""

import pytest

from campaigns.access import Request
from campaigns.matches import deeds
from campaigns.seats import services as seats
from campaigns.services import delete, undo
from formats.solo import services as solo
from formats.solo.models import Sortie
from outlets.files.document import export
from outlets.files.reading import import_campaign
from rosters import services as rosters
from rosters import store
from rosters.demo import sample
from rules.deeds import BEST_FIGURE, Deeds
from rules.service import Kind, Mention
from tests.support import Visitor, open_solo, url, words
from tests.veterans import seasoned
from tests.veterans.league import League
from veterans import histories, mentions, rolls
from veterans.models import Biography, Epitaph


@pytest.fixture
def league(owner, rival, outsider):
    return League(owner, rival, outsider, visibility="public")


def kills(client, address):
    return client.get(address).context["totals"].kills


def test_a_viewer_is_shown_only_the_campaigns_that_they_may_see(owner, rival, outsider, make_player):
    roster = rosters.create(rival, sample("legion-recon", "Veterans"))
    roster.shared = True
    roster.save()
    leagues = {}
    for name, visibility, done in (("Open", "public", 1), ("Whisper", "link", 2), ("Hush", "private", 4)):
        leagues[name] = League(
            owner, rival, outsider, name=name, visibility=visibility, roster=store.load(roster)
        )
        leagues[name].play(kills=done, honours=(BEST_FIGURE,))
    key = leagues["Open"].keys[0]
    public, linked, by_roster = (
        leagues["Open"].page(),
        leagues["Whisper"].page(),
        url("roster-record", roster, key),
    )

    for stranger in (Visitor(), Visitor(make_player("Stranger"))):
        assert [kills(stranger, address) for address in (public, by_roster, linked)] == [1, 1, 3]
        page = stranger.get(public).content.decode() + stranger.get(by_roster).content.decode()
        hidden = [leagues[name].campaign for name in ("Whisper", "Hush")]
        assert [each for each in hidden if each.name in page or each.key in page] == []
        assert stranger.get(leagues["Hush"].page()).status_code in (302, 404)
    assert [kills(Visitor(outsider), address) for address in (public, by_roster)] == [7, 7]

    imported = rosters.create(outsider, store.load(roster))
    assert kills(Visitor(outsider), url("roster-record", imported, key)) == 0
    roster.delete()
    delete(leagues["Hush"].organiser)
    assert kills(Visitor(rival), public) == 3


def test_a_hidden_player_page_keeps_their_other_campaigns_off_their_figures_pages(
    league, owner, rival, outsider
):
    autumn = League(owner, rival, outsider, name="Autumn", visibility="public", roster=league.roster)
    league.play(kills=1)
    autumn.play(kills=2)
    roster = rosters.create(rival, league.roster)
    roster.shared = True
    roster.save()
    rival.hides_page = True
    rival.save()
    pages = (league.page(), autumn.page(), url("roster-record", roster, league.keys[0]))
    assert [kills(Visitor(), page) for page in pages] == [1, 2, 0]
    assert "Autumn" not in Visitor().text(league.page())
    assert [kills(Visitor(outsider), page) for page in pages] == [3, 3, 3]  # who played in both


def test_a_game_that_an_imported_copy_shares_counts_once(league, rival):
    league.play(kills=1)
    seats.change(league.organiser, league.seat.pk, "Ann", organises=True)
    copy = import_campaign(rival, export(league.ann), "copy")
    in_copy = url("seat-record", copy, copy.seats.get(player=rival).pk, league.keys[0])
    deeds.record(Request(copy, rival), copy.matches.get().pk, {0: [Deeds(key=league.keys[0], kills=2)]})
    league.play(kills=10)
    by_roster = url("roster-record", rosters.create(rival, league.roster), league.keys[0])
    assert [kills(Visitor(rival), page) for page in (league.page(), by_roster, in_copy)] == [11, 11, 12]


def test_a_solo_mission_that_an_imported_copy_shares_counts_once(owner):
    request = open_solo(owner)
    solo.draw(request, [3])
    solo.report(request, {"escorted": False}, fallen=[])
    import_campaign(owner, export(request), "copy")
    key = Sortie.objects.get(campaign=request.campaign).fielded[0]["figure"]["key"]
    history = histories.of_players_figure(owner.pk, "ien", key, owner)
    assert (len(history.tours), history.totals.games) == (2, 1)


def test_a_deleted_account_leaves_each_campaign_its_own_record_and_no_biography(
    league, owner, rival, outsider
):
    next_season = League(owner, rival, outsider, visibility="public", roster=league.roster)
    league.play(kills=1)
    next_season.play(kills=2)
    Visitor(rival).send(league.page() + "words/", league.campaign, biography="Born in a vat.")
    assert kills(Visitor(), league.page()) == 3
    assert "Born in a vat." in Visitor().text(next_season.page())
    rival.delete()
    assert [kills(Visitor(), each.page()) for each in (league, next_season)] == [1, 2]
    assert not Biography.objects.exists()


def test_a_biography_is_its_players_to_write_and_to_keep_private(league, me, rival, outsider):
    ann, form = Visitor(rival), league.page() + "words/"
    assert "at most 2000" in words(ann.send(form, league.campaign, biography="x" * 2001))
    ann.send(form, league.campaign, biography="<script>Deserter", private="on")
    assert "&lt;script&gt;Deserter" in ann.get(league.page()).content.decode()
    assert "Deserter" not in me.text(league.page())
    assert Visitor(outsider).get(form).status_code == 403
    me.send(form, league.campaign, biography="Rewritten", epitaph="Not dead yet")
    assert (Biography.objects.get().text, Epitaph.objects.count()) == ("<script>Deserter", 0)
    ann.send(form, league.campaign, biography="")
    assert not Biography.objects.exists()


def test_the_roll_goes_by_merit_and_equals_share_a_place(league):
    assert "No names are on the roll yet" in Visitor().text(url("honours", league.campaign))
    first, second, third, fourth = league.keys[:4]
    game = league.play(fallen=[fourth])
    done = [
        Deeds(key=first, kills=1),
        Deeds(key=second, objectives=1, honours=(BEST_FIGURE,)),
        Deeds(key=third, kills=3),
    ]
    deeds.record(league.ann, game.pk, {0: done})
    roll = rolls.roll_of(league.campaign)
    places = [(place, named.key, named.score) for place, named in roll.places]
    assert places == [(1, third, 3), (1, second, 3), (3, first, 1)]
    assert [feat.named.key for feat in roll.feats] == [third, second, fourth]
    memorial = Visitor().text(url("memorial", league.campaign))
    assert ("No one has died" in memorial, "1 fall in 1 game" in memorial) == (True, True)


def test_another_source_adds_missed_games_and_deaths(league, monkeypatch):
    def source(campaign, seats, outings):
        for outing in outings:
            if outing.game.label == "Round 2" and outing.seat == league.seat.pk:
                kind = Kind.MISSED if outing.key == league.keys[0] else Kind.DEATH
                yield Mention(outing.seat, outing.key, outing.game.id, kind, f"It was {kind}")

    monkeypatch.setattr(mentions, "sources", [source])
    monkeypatch.setattr(rolls, "STONES_PER_PAGE", 2)
    league.play()
    league.play()
    assert (league.totals().games, "It was missed" in Visitor().text(league.page())) == (1, True)
    pages = rolls.memorial_of(league.campaign, None).stones.paginator.page_range
    dead = [named.key for page in pages for named in rolls.memorial_of(league.campaign, str(page)).stones]
    assert (len(pages) > 1, dead) == (True, league.keys[1:])


def test_names_lead_to_records_and_the_api_has_them(league, rival):
    game = league.play(kills=2)
    roster = rosters.create(rival, league.roster)
    ann = Visitor(rival)
    for page, link in (
        (url("seat", league.campaign, league.seat.pk), league.page()),
        (game.get_absolute_url(), league.page()),
        (url("honours", league.campaign), league.page()),
        (roster.get_absolute_url(), url("roster-record", roster, league.keys[0])),
    ):
        assert f'href="{link}"' in ann.get(page).content.decode()
    assert ann.get(league.page("nobody")).status_code == 404
    first = ann.get(url("api:records", league.campaign, league.seat.pk)).json()[0]
    assert (first["key"], [(each["game"], each["kills"]) for each in first["games"]]) == (
        league.keys[0],
        [(game.pk, 2)],
    )


def test_more_games_and_campaigns_take_no_more_queries(league, owner, rival, outsider):
    ann = Visitor(rival)
    addresses = [league.page(), url("honours", league.campaign), url("memorial", league.campaign)]
    league.play(kills=1, fallen=league.keys[:1])
    few = [ann.queries(address) for address in addresses]
    for _ in range(3):
        league.play(kills=2, fallen=league.keys)
        League(owner, rival, outsider, roster=league.roster).play(kills=1)
    seats.add_players(league.organiser, ["Late"])
    assert [ann.queries(address) for address in addresses] == few
    assert max(few) <= 7


def test_a_death_by_the_dice_gets_a_stone_and_an_undo_takes_it_away(owner, rival):
    league = seasoned.League(owner, rival)
    league.play("h2")
    league.roll(seasoned.KILLED)
    ann, record = Visitor(rival), url("seat-record", league.campaign, league.home.pk, "h2")
    ann.send(record + "words/", league.campaign, epitaph="Gone ahead")
    assert all(text in ann.text(record) for text in ("Fallen", "Gone ahead", "Profile"))
    assert "For the one who did not come home" in ann.text(url("memorial", league.campaign))
    undo(league.request)
    assert "No one has died" in ann.text(url("memorial", league.campaign))
    assert "Gone ahead" not in ann.text(record)
