"""The admin's own pages for running a league and No Rest for the Weary."""

from datetime import UTC, datetime

import pytest
from django.contrib.auth.models import Permission
from django.urls import reverse

from campaigns.access import Request
from campaigns.admin.addresses import IN_EVERY_CAMPAIGN
from campaigns.admin.formats import FORMAT_ADMINS
from campaigns.matches import services as matches
from campaigns.models import Campaign, Match
from formats.league import attendance, rounds
from formats.league.forms import SettingsForm
from formats.league.state import settings_of
from formats.no_rest import services as no_rest
from formats.no_rest.war import war_of
from rosters import services as rosters
from rosters.demo import sample
from rules.recon_squad import specialists
from tests.site import world as worlds
from tests.support import Visitor, open_league, open_solo, open_war, play_round, snapshot, words

LIST = "/admin/campaigns/campaign/"


@pytest.fixture
def boss(make_player):
    return Visitor(make_player("boss", is_staff=True, is_superuser=True))


@pytest.fixture
def staff(make_player):
    def with_permissions(*names):
        player = make_player("clerk", is_staff=True)
        player.user_permissions.set(Permission.objects.filter(codename__in=names))
        return player

    return with_permissions


def at(campaign, name="change", *args):
    return reverse(f"admin:campaigns_campaign_{name}", args=[campaign.pk, *args])


def do(client, campaign, name, /, *args, **data):
    return client.send(at(campaign, name, *args), campaign, **data)


def last_entry(campaign):
    return campaign.journal.latest("number").text


def under_way(owner, players=4, game="legion-recon", **settings):
    request = open_league(owner, players, game, **settings)
    rounds.pair(request)
    rounds.publish(request)
    request.campaign.refresh_from_db()
    return request.campaign, list(request.campaign.matches.order_by("table"))


def row(match, **boxes):
    return {f"g{match.pk}-{name}": value for name, value in {"result": "", **boxes}.items()}


def every_page(world):
    of_war = FORMAT_ADMINS["no-rest"].pages
    for page in (*IN_EVERY_CAMPAIGN, *FORMAT_ADMINS["league"].pages, *of_war):
        route, _, name = page
        is_war = page in of_war
        campaign = (world.war if is_war else world.league).campaign
        pk = world.game.pk if route.startswith("games/") else campaign.seats.get(player=world.player).pk
        args = [pk] * route.count("<int:pk>") + [1] * (route.count("<int:") - route.count("<int:pk>"))
        yield campaign, name, at(campaign, name, *args)


# Who may, and what shows


def test_staff_who_may_only_view_change_nothing_even_as_organisers(staff, rival):
    clerk = staff("view_campaign", "view_match", "view_seat", "view_round")
    world = worlds.build(clerk, rival)
    client = Visitor(clerk)
    before = snapshot("campaigns", "league", "no_rest")
    readable = set()
    for campaign, name, address in every_page(world):
        response = client.get(address)
        if response.status_code == 200:
            readable.add(name)
            assert 'class="button' not in response.text
        if name not in ("standings", "round"):  # which take no form
            assert client.send(address, campaign, name="Zed").status_code == 403, name
    assert readable == {"players", "standings", "round", "season"}
    assert client.get(f"{LIST}add/no-rest/").status_code == 403
    for request in (world.league, world.war):
        page = client.get(at(request.campaign)).text
        assert 'id="standings"' in page
        assert '<button class="button' not in page
    assert snapshot("campaigns", "league", "no_rest") == before


def test_staff_with_no_permission_see_nothing(staff, owner, rival):
    client = Visitor(staff())
    for _, name, address in every_page(worlds.build(owner, rival)):
        assert client.get(address).status_code in (403, 405), name
        assert client.post(address).status_code == 403, name


def test_results_and_seats_need_their_own_permissions(staff, owner):
    campaign, games = under_way(owner)
    client = Visitor(staff("change_campaign", "change_seat"))
    assert do(client, campaign, "results", **row(games[0], result="win")).status_code == 403
    assert do(client, campaign, "undo").status_code == 403
    assert "dropped out" in words(do(client, campaign, "drop", games[0].home_id))


def test_every_page_opens_and_shows_no_secret(boss, owner, rival):
    world = worlds.build(owner, rival)
    addresses = [address for _, _, address in every_page(world)]
    addresses += [at(world.war.campaign, name, world.battle.pk) for name in ("correct", "void")]
    for address in [*addresses, at(world.war.campaign, "players")]:
        response = boss.get(address, follow=True)
        assert response.status_code in (200, 405), address
        assert "style=" not in response.text
        for secret in (worlds.SEED, worlds.STRATAGEM, str(worlds.CLOCK)):
            assert secret not in response.text


def test_a_page_is_only_for_its_own_format_and_campaign(boss, owner):
    campaign, games = under_way(owner)
    other = open_league(owner, 2).campaign
    assert boss.get(at(open_solo(owner).campaign, "players")).status_code == 404
    assert boss.get(at(campaign, "options")).status_code == 404
    assert boss.get(at(other, "correct", games[0].pk)).status_code == 404


def test_a_damaged_league_still_has_its_page_and_undo(boss, owner):
    campaign, _ = under_way(owner)
    Campaign.objects.update(options={"kind": "no such"})
    text = boss.text(at(campaign))
    assert "cannot be read" in text
    assert "Undo" in text


def test_the_page_takes_as_many_queries_for_256_tables_as_for_two(boss, owner):
    small, _ = under_way(owner, 4, "kill-team")
    large, games = under_way(owner, 512, "kill-team")
    boss.get(at(small))
    assert boss.queries(at(large)) == boss.queries(at(small))
    typed = {name: value for game in games for name, value in row(game, result="win").items()}
    assert "Saved 256 results" in words(do(boss, large, "results", **typed))


# A league


def test_a_new_league_sent_twice_is_one_league(boss):
    form = {"name": "Sunday", "game": "scout-team", "kind": "swiss", "visibility": "private"}
    for _ in range(2):
        response = boss.send(f"{LIST}add/", **form, new_players="Ann\nBob", nonce="abc", _save="1")
        assert "Next: Pair round 1" in words(response)
    assert Campaign.objects.get().seats.filter(plays=True).count() == 2


def test_the_rules_are_the_sites_own_form(boss, owner):
    campaign = open_league(owner, 4, "kill-team").campaign
    form = SettingsForm(None, campaign.rules.play, settings_of(campaign))
    page = boss.get(at(campaign, "rules")).text
    assert all(f'name="{name}"' in page for name in form.fields)
    values = {field.name: field.value() for field in form if field.value() not in (None, False)}
    values = {
        name: 0 for name in form.fields if form[name].value() == 0 and form.fields[name].required
    } | values
    do(boss, campaign, "rules", **values | {"rounds": 6, "win": 5})
    campaign.refresh_from_db()
    assert (settings_of(campaign).rounds, settings_of(campaign).scoring.points.win) == (6, 5)


def test_players_are_added_in_bulk_dropped_and_rejoined(boss, owner):
    campaign = open_league(owner, 1).campaign
    refused = do(boss, campaign, "players", name="<b>Ann</b>\nP1")
    assert "The name P1 is taken" in words(refused)
    assert "&lt;b&gt;Ann&lt;/b&gt;\nP1" in refused.text
    assert "<b>Ann" not in do(boss, campaign, "players", name="<b>Ann</b>\n\n Bob ").text
    bob = campaign.seats.get(name="Bob")
    assert "Bob dropped out" in words(do(boss, campaign, "drop", bob.pk))
    assert "Bob rejoined" in words(do(boss, campaign, "drop", bob.pk, rejoin=""))


def test_a_draft_is_swapped_and_discarded_and_nothing_happens_twice(boss, owner):
    campaign = open_league(owner, 4).campaign

    def twice(name, **data):
        campaign.refresh_from_db()
        version = campaign.version
        do(boss, campaign, name, version=version, **data)
        again = do(boss, campaign, name, version=version, **data)
        assert "out of date" in words(again)
        assert again.request["PATH_INFO"] == at(campaign)
        assert campaign.journal.filter(number__gt=version).count() == 1

    twice("pair")
    first, second = campaign.matches.order_by("table")
    assert f"Draft of round 1 1. {first} 2. {second}" in boss.text(at(campaign))
    twice("swap", first=first.home_id, second=second.home_id)
    assert campaign.matches.get(table=1).home_id == second.home_id
    twice("draft", discard="")
    assert not campaign.rounds.exists()
    twice("undo")
    assert campaign.matches.get(table=1).home_id == second.home_id
    twice("redo")
    assert not campaign.rounds.exists()


def test_a_wrong_row_saves_nothing_and_loses_nothing(boss, owner):
    campaign, (first, second) = under_way(owner)
    typed = row(first, vp_0=7, vp_1=3) | row(second, vp_0=12)
    response = do(boss, campaign, "results", **typed, postponed=second.pk, pair="")
    good, bad = response.text.split('class="quick"')[1:]
    assert 'value="7"' in good
    assert "errorlist" not in good
    assert 'value="12"' in bad
    assert "both sides" in bad
    assert "checked" in bad
    assert not campaign.matches.exclude(status="open", postponed=False).exists()


def test_results_sent_twice_or_after_an_undo_are_not_saved_again(boss, owner):
    campaign, (first, second) = under_way(owner)
    typed = row(first, result="win") | row(second, result="draw") | {"version": campaign.version}
    do(boss, campaign, "results", **typed, pair="")
    do(boss, campaign, "results", **typed, pair="")
    assert campaign.journal.filter(number__gt=typed["version"]).count() == 2  # the results, and the pairing
    do(boss, campaign, "undo")
    do(boss, campaign, "undo")
    assert "out of date" in words(do(boss, campaign, "results", **typed))
    assert campaign.matches.filter(status="open").count() == 2


def test_a_row_that_a_player_reported_meanwhile_is_kept_and_asked_about(boss, club):
    version = club.version
    matches.report(club.ann, club.game.pk, {"result": "win"})
    typed = row(club.game, vp_0=2, vp_1=8)
    response = do(boss, club.campaign, "results", version=version, **typed)
    assert "reported this meanwhile" in words(response)
    assert 'value="8"' in response.text
    assert club.saved_game.status == "reported"
    do(boss, club.campaign, "results", **typed)
    assert (club.saved_game.status, club.saved_game.result.winner) == ("confirmed", 1)


IMPOSSIBLE = [
    ({"result": "win", "vp_0": 1, "vp_1": 9}, "cannot have won on 1–9"),
    ({"result": "win", "defeated_0": 5000}, "cannot have defeated 5,000"),
]


@pytest.mark.parametrize(("boxes", "doubt"), IMPOSSIBLE)
@pytest.mark.parametrize("way", ["round", "correction", "game"])
def test_an_impossible_result_is_doubted_and_can_be_overruled(boss, owner, way, boxes, doubt):
    campaign, (game,) = under_way(owner, 2)

    def send(**more):
        if way == "round":
            return do(boss, campaign, "results", **row(game, **boxes, **more))
        if way == "correction":
            return boss.send(
                at(campaign, "correct", game.pk) + "?how=direct", campaign, **boxes, **more, apply=""
            )
        return boss.send(f"/admin/campaigns/match/{game.pk}/change/?how=direct", **boxes, **more, apply="")

    response = send()
    assert doubt in words(response)
    assert 'overrule"' in response.text
    assert Match.objects.get().status == "open"
    send(overrule="on")
    assert Match.objects.get().status == "confirmed"
    assert doubt in last_entry(campaign).partition("Overruled: ")[2]


def test_round_five_of_four_is_doubted_and_can_be_overruled(boss, owner):
    request = open_league(owner, 8, rounds=4, cut=0)
    campaign = request.campaign
    for _ in range(4):
        play_round(request)
    doubt = "Round 5 is beyond the 4 rounds planned."
    assert doubt in words(boss.send(LIST, action="pair", _selected_action=[campaign.pk]))
    response = do(boss, campaign, "pair")
    assert doubt in words(response)
    assert 'name="overrule"' in response.text
    assert campaign.rounds.count() == 4
    do(boss, campaign, "pair", overrule="on")
    assert campaign.rounds.count() == 5
    assert f"Overruled: {doubt}" in last_entry(campaign)


def test_rows_keep_rp_achievements_and_bonuses(boss, owner):
    campaign, (game,) = under_way(owner, 2, "kill-team")
    do(boss, campaign, "results", **row(game, result="win", rp_0=4, rp_1=1, **{"feat:Assassin_1": "on"}))
    score = campaign.matches.get().result
    assert (score.rp, score.feats) == ((4, 1), ((), ("Assassin",)))
    assert (
        "checked" in boss.get(f"/admin/campaigns/match/{game.pk}/change/").text.split("feat:Assassin_1", 1)[1]
    )

    campaign, (game,) = under_way(owner, 2, "recon-squad")
    do(boss, campaign, "results", **row(game, result="minor win", bonus_1=2))
    assert campaign.matches.get().result.bonus == (0, 2)


def test_a_game_is_confirmed_corrected_and_voided(boss, club):
    campaign, game = club.campaign, club.game
    matches.report(club.ann, game.pk, {"result": "win"})
    assert at(campaign, "confirm", game.pk) in boss.get(at(campaign)).text
    do(boss, campaign, "confirm", game.pk)
    assert club.saved_game.counts
    assert "Ann won → Bob won" in words(do(boss, campaign, "correct", game.pk, result="loss"))
    assert club.saved_game.result.winner == 0
    do(boss, campaign, "correct", game.pk, result="loss", apply="")
    assert club.saved_game.result.winner == 1
    assert "Bob won → Void" in boss.text(at(campaign, "void", game.pk))
    assert club.saved_game.counts
    do(boss, campaign, "void", game.pk, apply="")
    assert (club.saved_game.status, club.last_entry.who) == ("void", "boss")


def test_a_finished_round_stays_on_the_page_until_the_next_is_paired(boss, owner):
    request = open_league(owner, 4)
    games = play_round(request)
    page = boss.get(at(request.campaign)).text
    assert all(at(request.campaign, "correct", game.pk) in page for game in games)


def test_an_open_leagues_game_is_set_up_and_entered(boss, owner):
    campaign = open_league(owner, 2, kind="open").campaign
    home, away = campaign.seats.filter(plays=True)
    assert "Save and pair" not in words(do(boss, campaign, "log_game", home=home.pk, away=away.pk))
    do(boss, campaign, "results", **row(campaign.matches.get(), result="draw"))
    assert campaign.matches.get().counts


# A season


def test_a_postponed_game_lets_the_next_round_be_paired_and_counts_later(boss, owner):
    campaign, (first, second) = under_way(owner)
    do(boss, campaign, "results", **row(first, result="win"), **row(second), postponed=second.pk, pair="")
    page = do(boss, campaign, "draft")
    assert "Round 2 under way" in words(page)
    assert f'name="was_postponed" value="{second.pk}"' in page.text
    assert "stays postponed" in words(do(boss, campaign, "results", **row(second), was_postponed=second.pk))
    assert campaign.matches.get(pk=second.pk).postponed
    do(boss, campaign, "results", **row(second, result="loss"))
    assert campaign.matches.get(pk=second.pk).counts


def test_unticking_takes_a_postponement_back(boss, owner):
    campaign, (game, _) = under_way(owner)
    for tick in ("postponed", "was_postponed"):
        do(boss, campaign, "results", **row(game), **{tick: game.pk})
        assert campaign.matches.get(pk=game.pk).postponed == (tick == "postponed")


def test_dates_are_planned_and_changed(boss, owner):
    campaign = open_league(owner, 4, cut=0).campaign
    do(boss, campaign, "season", starts="2030-01-07T19:00", every=7, rounds=3, due_after=2)
    assert "Mon 21 Jan 2030, 19:00" in boss.text(at(campaign, "season"))
    late = {"starts": "2030-01-08T19:00"}
    assert "must be after" in words(do(boss, campaign, "schedule", 1, **late, deadline="2030-01-01T19:00"))
    do(boss, campaign, "schedule", 1, **late, deadline="2030-01-10T12:00")
    do(boss, campaign, "pair")
    assert campaign.rounds.get().deadline == datetime(2030, 1, 10, 12, tzinfo=UTC)


def test_only_those_present_are_paired_and_a_players_own_answer_stands(boss, owner):
    request = open_league(owner, 5, check_in=True)
    campaign = request.campaign
    seats = list(campaign.seats.filter(plays=True).order_by("name"))
    campaign.refresh_from_db()
    version = campaign.version
    attendance.answer(request, seats[3].pk, 1, True)
    typed = {str(seat.pk): "present" for seat in seats[:3]} | {
        str(seats[3].pk): "",
        str(seats[4].pk): "absent",
    }
    do(boss, campaign, "register", 1, version=version, **typed)
    assert campaign.journal.filter(number__gt=version, who="boss").count() == 1
    do(boss, campaign, "pair")
    assert {seat for match in campaign.matches.all() for seat in match.seats} == set(seats[:4])
    do(boss, campaign, "draft")
    assert "is published" in words(do(boss, campaign, "register", 1, **typed))


# No Rest for the Weary


def test_no_rest_is_started_once_or_not_at_all(boss):
    form = {"name": "Dust", "visibility": "private", "games": 3, "nonce": "abc"}
    crowded = boss.send(f"{LIST}add/no-rest/", **form, **{"players-name": "Ann\nBob\nCat"})
    assert "has its two players" in words(crowded)
    assert not Campaign.objects.exists()
    for _ in range(2):
        response = boss.send(f"{LIST}add/no-rest/", **form, **{"players-name": "Ann\nBob"})
        assert "Begin round 1 of 3" in words(response)
    assert war_of(Campaign.objects.get()).names == ("Ann", "Bob")


def test_no_rest_is_played_and_corrected(boss, owner, rival):
    campaign = open_war(owner, rival).campaign
    do(boss, campaign, "begin")
    direct = at(campaign, "correct", campaign.matches.get().pk) + "?how=direct"
    assert "rival is behind" in words(boss.send(direct, campaign, result="win", bonus_0=1, apply=""))
    do(boss, campaign, "begin", aspect="supply-chain")
    assert war_of(campaign).points["combat"] == (7, 0)

    assert "Combat 7–0 → 2–4" in words(boss.send(direct, campaign, result="minor loss"))
    assert "Combat 7–0 → 0–0" in words(do(boss, campaign, "aspect", 1, aspect="reconnaissance"))
    assert war_of(campaign).points["combat"] == (7, 0)
    do(boss, campaign, "aspect", 1, aspect="reconnaissance", apply="")
    assert war_of(campaign).points["reconnaissance"] == (7, 0)
    assert "Void some" in words(do(boss, campaign, "options", games=1))


def test_a_trait_that_a_correction_takes_away_can_be_removed(boss, owner, rival):
    request = open_war(owner, rival)
    campaign, seat = request.campaign, request.campaign.seats.get(player=owner)
    no_rest.begin(request)
    game = campaign.matches.get()
    matches.amend(request, game.pk, {"result": "draw"})
    figure, traits = next(iter(specialists.openings(war_of(campaign).roster(seat)).items()))
    no_rest.designate(Request(campaign, owner), seat.pk, figure, next(iter(traits)))
    assert "is no longer earned" in words(do(boss, campaign, "void", game.pk, apply=""))
    do(boss, campaign, "withdraw", seat.pk, seat.award_set.get().pk)
    assert not seat.award_set.exists()


def test_a_player_changes_sides_and_gets_one_of_their_rosters(boss, owner, rival):
    campaign = open_war(owner, rival, alliances=("Sun", "Moon")).campaign
    do(boss, campaign, "players", name="Cat")
    cat = campaign.seats.get(name="Cat")
    assert "Cat · Moon" in words(do(boss, campaign, "seat", cat.pk, name="Cat", plays="on", side=1))
    roster = rosters.create(rival, sample("recon-squad", "Spare squad"))
    do(boss, campaign, "enlist", campaign.seats.get(player=rival).pk, roster=roster.key)
    assert campaign.seats.get(player=rival).enlisted.name == "Spare squad"


# What the pages say


def test_game_lists_give_scores_and_postponements(boss, owner):
    campaign, (first, second) = under_way(owner)
    typed = row(first, vp_0=7, vp_1=3, defeated_0=310, defeated_1=120) | row(second)
    do(boss, campaign, "results", **typed, postponed=second.pk)
    games = "/admin/campaigns/match/"
    stock_round = f"/admin/campaigns/round/{first.round_id}/change/"
    for address in (at(campaign), at(campaign, "round", 1), games, stock_round):
        assert "Victory points 7–3. Points defeated 310–120." in boss.text(address)
    assert "To play Postponed" in boss.text(games)


def test_rules_that_contradict_themselves_are_refused(boss, owner):
    campaign = open_league(owner, 4).campaign
    typed = {"kind": "swiss", "win": 1, "draw": 1, "loss": 3, "tiebreaker_0": "vp", "tiebreaker_2": "vp"}
    text = words(do(boss, campaign, "rules", **typed, bye_defeated=0, minutes=90))
    assert "A loss cannot be worth more than a draw." in text
    assert "That is tie-breaker 1 already." in text


def test_rounds_are_dated_in_order_and_a_distant_one_shows_its_year(boss, owner):
    campaign = open_league(owner, 4, cut=0).campaign
    do(boss, campaign, "season", starts="2130-01-09T19:00", every=7, rounds=3)
    refused = words(do(boss, campaign, "schedule", 2, starts="2130-01-08T19:00"))
    assert "Round 2 cannot start before round 1, on Mon 9 Jan 2130, 19:00" in refused
    assert "cannot start after round 2" in words(do(boss, campaign, "pair", starts="2130-01-17T19:00"))
    assert "Monday 9 January 2130, 19:00" in Visitor(owner).text(campaign.get_absolute_url())
    do(boss, campaign, "pair")
    do(boss, campaign, "draft")
    refused = words(do(boss, campaign, "season", starts="2130-01-02T19:00", every=7, rounds=3))
    assert "cannot start before round 1" in refused


def test_a_draft_and_its_swap_mark_who_is_not_coming(boss, owner):
    request = open_league(owner, 4)
    campaign = request.campaign
    attendance.answer(request, campaign.seats.get(name="P2").pk, 1, False)
    rounds.pair(request)
    do(boss, campaign, "drop", campaign.seats.get(name="P1").pk)
    assert "In it, but dropped out: P1." in boss.text(at(campaign))
    assert "P1 (dropped) P2 (absent) P3 P4" in boss.text(at(campaign, "swap"))


def test_the_bottom_button_says_that_it_saves_only_the_details(boss, owner):
    page = boss.get(at(under_way(owner)[0])).text
    assert 'value="Save details"' in page
    assert 'name="_save"' not in page


def test_a_first_result_is_entered_and_nothing_goes_by_its_slug(boss, owner, rival):
    campaign = open_war(owner, rival).campaign
    under_way(owner)
    do(boss, campaign, "begin")
    matches.amend(Request(campaign, owner), campaign.matches.get().pk, {"result": "win"})
    assert last_entry(campaign).startswith("Entered round 1")
    text = boss.text(LIST).lower()
    assert not [slug for slug in ("no_rest", "no-rest", "legion-recon") if slug in text]
