"""What goes into a service record, in each game and format, and what puts it right."""

import pytest
from django.core.exceptions import PermissionDenied

from campaigns.matches import casualties, deeds
from campaigns.matches import services as matches
from campaigns.models import Lineup, Match, Turnout
from campaigns.seats import services as seats
from campaigns.services import redo, undo
from campaigns.sweep import sweeping
from formats.no_rest import services as no_rest
from formats.no_rest.models import Award
from formats.solo import services as solo
from formats.solo import store
from jobs import heavy
from missions.models import Mission
from outlets.files.document import export
from outlets.files.reading import import_campaign
from rosters.demo import sample
from rules.companion import Event
from rules.deeds import BEST_FIGURE, Deeds, logged
from rules.games import GAMES
from rules.values import RuleError
from tests.support import Visitor, open_league, open_solo, open_war, play_round, url, words
from tests.veterans.league import League
from veterans import histories, keeping, signals
from veterans.models import KeptService
from veterans.records import Totals


@pytest.fixture
def league(owner, rival, outsider):
    return League(owner, rival, outsider)


def mark(victim, value="out", by="", weapon=""):
    return Event(kind="mark", key=victim, value=value, by=by, weapon=weapon)


def log(mission, *events):
    for event in events:
        mission.taps.create(uid=mission.taps.count(), events=[event.plain()])


def on_companion(game, *events):
    mission = Mission.objects.create(game=game.campaign.game, slug=game.prepared.slug)
    Match.objects.filter(pk=game.pk).update(mission=mission)
    log(mission, *events)


def test_the_log_counts_enemies_who_stayed_out_and_hurts_from_standing():
    events = [
        mark("1-x", by="0-a"),
        mark("1-y", by="0-a"),
        mark("1-y", ""),  # healed
        mark("0-c", by="0-a"),  # a friend
        *(mark("0-a", value) for value in ("down", "stunned", "", "down")),
        mark("0-b", by="1-y", weapon="Bolter"),
    ]
    done, fallen = logged(events, "0", {"1-y": "Grub"})
    assert (done["a"].kills, done["a"].wounds, fallen) == (1, 2, {"b", "c"})
    assert done["b"].how == "Taken out by Grub (Bolter)"


@pytest.mark.parametrize("game", GAMES)
def test_every_game_keeps_records(owner, rival, outsider, game):
    league = League(owner, rival, outsider, game)
    league.play(kills=2, objectives=1, honours=(BEST_FIGURE,))
    league.play("loss", fallen=league.keys[:1], wounds=1, how="Shot down")
    assert league.totals() == Totals(2, 1, 2, 1, 1, 1, 0, (BEST_FIGURE,))
    assert league.totals(league.enemies[0], league.other_seat) == Totals(games=2, wins=1)
    assert "Lost against Bob" in Visitor(rival).text(league.page())


def test_only_games_that_were_played_and_count(league):
    league.play("opponent conceded", kills=1)
    matches.void(league.organiser, league.play(kills=1).pk)
    waiting = league.pair()
    matches.report(league.ann, waiting.pk, {"result": "win"})
    assert league.totals() == Totals()
    matches.confirm(league.bob, waiting.pk)
    assert league.totals() == Totals(games=1, wins=1)


def test_a_correction_rewrites_the_record_and_undo_restores_it(league):
    game = league.play(kills=3, fallen=league.keys[:1])
    corrections = [
        (lambda: matches.amend(league.organiser, game.pk, {"result": "loss"}), {"wins": 0}),
        (lambda: deeds.record(league.ann, game.pk, {0: []}), {"kills": 0}),
        (lambda: casualties.record(league.ann, game.pk, {0: []}), {"falls": 0}),
        (lambda: matches.void(league.organiser, game.pk), Totals()._asdict()),
    ]
    before = Totals(games=1, wins=1, kills=3, falls=1)
    for correct, change in corrections:
        correct()
        assert league.totals() == before._replace(**change)
        undo(league.organiser)
        assert league.totals() == before
        redo(league.organiser)
        assert league.totals() == before._replace(**change)
        undo(league.organiser)
    for _ in range(4):  # back to before the pairing
        undo(league.organiser)
        league.totals()
    assert (league.totals(), Turnout.objects.count(), Lineup.objects.count()) == (Totals(), 0, 0)


def test_an_opponents_new_name_shows(league, rival):
    league.play()
    seats.change(league.bob, league.other_seat.pk, "Roberta")
    assert "Won against Roberta" in Visitor(rival).text(league.page())


@pytest.mark.parametrize("before_turnouts", [False, True])
def test_a_game_keeps_its_figures_when_the_roster_changes(league, rival, before_turnouts):
    game = league.play()
    if before_turnouts:
        Lineup.objects.all().delete()
    seats.enlist(league.organiser, league.seat.pk, sample("legion-recon", "Replacements"))
    league.play()
    league.play()
    recruit = league.campaign.seats.get(name="Ann").enlisted.value.figures[0].key
    assert (league.totals().games, league.totals(recruit).games) == (1, 2)
    assert league.seat.lineups.count() == 2
    assert "no longer in the roster" in Visitor(rival).text(league.page())

    casualties.record(league.ann, game.pk, {0: league.keys[:1]})
    assert league.totals().falls == 1
    with pytest.raises(RuleError, match="did not play"):
        deeds.record(league.ann, game.pk, {0: [Deeds(key=recruit, kills=1)]})


def test_a_result_from_the_desk_gets_what_the_log_knows_until_someone_says_otherwise(league, rival):
    game = league.pair()
    hero, enemy = f"0-{league.keys[0]}", f"1-{league.enemies[0]}"
    on_companion(game, mark(enemy, by=hero), mark(hero, by=enemy, weapon="Blaster"))
    matches.report(league.organiser, game.pk, {"result": "win"})
    assert league.totals() == Totals(games=1, wins=1, kills=1, falls=1)
    assert "(Blaster)" in Visitor(rival).text(league.page())

    ann, address = Visitor(rival), url("match-after", league.campaign, game.pk)
    assert "Casualties and kills From the companion" in ann.text(address)
    ann.send(address, league.campaign)  # with its casualty unticked
    assert league.totals() == Totals(games=1, wins=1, kills=1)


def test_one_save_takes_the_taps_and_one_undo_takes_them_back(league, rival, outsider):
    game, hero = league.pair(), league.keys[0]
    address = url("match-report", league.campaign, game.pk) + "?how=direct"
    taps = {f"did0-kills-{hero}": "2", f"did0-honour-{BEST_FIGURE}": hero, "lost0-fallen": hero}
    taps |= {f"did0-how-{hero}": "<b>Fell</b> off a roof", f"did1-objectives-{league.enemies[0]}": "1"}
    for wrong in ("-1", "100", "many", "²"):
        page = Visitor(rival).send(
            address, league.campaign, result="win", **taps, **{f"did0-wounds-{hero}": wrong}
        )
        assert "wounds are a number from 0 to 99" in words(page)
        assert f'name="did0-kills-{hero}" value="2"' in page.content.decode()
    assert not Turnout.objects.exists()

    page = Visitor(rival).send(address, league.campaign, result="win", **taps)
    # For Bob to see before he confirms.
    assert f"2 kills · <b>Fell</b> off a roof · {BEST_FIGURE}" in words(page)
    matches.confirm(league.bob, game.pk)
    assert league.totals() == Totals(games=1, wins=1, kills=2, falls=1, awards=(BEST_FIGURE,))
    assert league.totals(league.enemies[0], league.other_seat).objectives == 1
    for shown in (league.page(), game.get_absolute_url()):
        assert "&lt;b&gt;Fell" in Visitor(outsider).get(shown).content.decode()
    with pytest.raises(PermissionDenied):
        deeds.record(league.bob, game.pk, {0: []})
    undo(league.organiser)
    undo(league.organiser)
    assert not Turnout.objects.exists()


def test_a_form_left_alone_overwrites_no_ones_taps(league, rival):
    game, ann = league.play(), Visitor(rival)
    address = url("match-after", league.campaign, game.pk)
    was = ann.get(address).context["screen"].fallen[0].deeds.was
    deeds.record(league.organiser, game.pk, {0: [Deeds(key=league.keys[0], kills=1)]})
    ann.send(address, league.campaign, **{"did0-was": was})
    assert league.totals().kills == 1
    was = ann.get(address).context["screen"].fallen[0].deeds.was
    ann.send(address, league.campaign, **{"did0-was": was})  # with every box emptied
    assert league.totals().kills == 0


def test_a_feat_is_an_award_while_the_side_has_it(owner, rival, outsider):
    league = League(owner, rival, outsider, "kill-team")
    game = league.play(honours=("Assassin",))
    assert league.totals().awards == ()
    matches.amend(league.organiser, game.pk, {"result": "win", "feat:Assassin_0": True}, overrule=True)
    assert league.totals().awards == ("Assassin",)


def test_a_specialist_is_an_award_while_it_is_earned(owner, rival):
    war = open_war(owner, rival)
    no_rest.begin(war)
    game = war.campaign.matches.get()
    matches.amend(war, game.pk, {"result": "win"}, overrule=True)
    key = game.home.enlisted.value.figures[-1].key
    with matches.on_match(war, game.pk) as (action, match):
        action.create(
            Award(match=match, seat=match.home, ordinal=1, figure_key=key, figure=1, trait="Sniper")
        )
        action.say("Named a specialist.")

    def awards():
        return histories.of_seats_figure(war.campaign, game.home, key, owner).totals.awards

    assert awards() == ("Specialist: Sniper",)
    matches.void(war, game.pk)
    assert awards() == ()


def test_a_solo_mission_is_told_by_its_log_corrected_and_mourned(owner, me):
    request = open_solo(owner)
    campaign, seat = request.campaign, request.campaign.seats.get()
    keys = [member.figure.key for member in store.load(campaign).members]
    assassin = keys[5]
    solo.draw(request, [3])
    log(Mission.objects.get(), mark("enemy-a", by=f"own-{assassin}"))

    def totals():
        return histories.of_seats_figure(campaign, seat, assassin, owner).totals

    def memorial():
        return me.text(url("memorial", campaign))

    assert (
        f'href="{url("seat-record", campaign, seat.pk, assassin)}"'
        in me.get(campaign.get_absolute_url()).text
    )
    assert "From the companion" in me.text(url("solo-debrief", campaign))
    solo.report(request, {"escorted": False}, fallen=[6])
    assert (totals(), "No one has died" in memorial()) == (Totals(games=1, kills=1, falls=1), True)
    taps = {f"did-kills-{assassin}": "4", f"did-how-{assassin}": "Crushed by a door"}
    me.send(url("solo-deeds", campaign, 1), campaign, **taps)
    assert totals().kills == 4

    solo.settle_fates(request, [1])  # a 1 fails every Grit roll
    assert "Crushed by a door Mission 1" in memorial()
    me.send(
        url("seat-words", campaign, seat.pk, assassin), campaign, epitaph="She <i>knocked</i>", biography=""
    )
    assert "She &lt;i&gt;knocked" in me.get(url("memorial", campaign)).content.decode()
    assert "Fallen She <i>knocked</i>" in me.text(url("seat-record", campaign, seat.pk, assassin))

    solo.overrule_fate(request, 6)
    assert "No one has died" in memorial()
    assert "knocked" not in me.text(url("seat-record", campaign, seat.pk, assassin))
    solo.dismiss(request, 6)
    assert "No one has died" in memorial()
    assert "Dismissed" in me.text(url("seat-record", campaign, seat.pk, assassin))


def test_a_debrief_takes_the_taps_and_offers_them_again_after_an_undo(owner, me):
    request = open_solo(owner)
    campaign, key = request.campaign, store.load(request.campaign).members[0].figure.key
    solo.draw(request, [3])
    address, box = url("solo-debrief", campaign), f"did-objectives-{key}"
    answers = {"mission": me.get(address).context["mission"], "escorted": "True"}
    assert "objectives are a number" in words(me.send(address, campaign, **answers, **{box: "x"}))
    me.send(address, campaign, **answers, **{box: "2"})
    assert histories.of_seats_figure(campaign, campaign.seats.get(), key, owner).totals.objectives == 2
    undo(request)
    assert histories.of_seats_figure(campaign, campaign.seats.get(), key, owner).tours == []
    assert f'name="{box}" value="2"' in me.get(address).text


def test_records_travel_in_a_campaign_file_as_the_importers_own(league, make_player):
    league.play(kills=2)
    copy = import_campaign(make_player("Ida"), export(league.organiser), "copy")
    seat = copy.seats.get(name="Ann")
    assert histories.of_seats_figure(copy, seat, league.keys[0], None).totals.kills == 2
    assert league.totals().kills == 2


def test_a_big_round_leaves_its_records_to_the_sweep_or_a_heavy_visit(owner, me, monkeypatch):
    monkeypatch.setattr(keeping, "SEATS_AT_ONCE", 2)
    monkeypatch.setattr(signals, "enqueue", lambda task, *arguments, slow: task(*arguments))
    request = open_league(owner, 4)
    for seat in request.campaign.seats.filter(plays=True):
        seats.enlist(request, seat.pk, sample("legion-recon", seat.name))
    play_round(request)
    assert keeping.behind() == [request.campaign.pk]
    with monkeypatch.context() as served, pytest.raises(heavy.HandOver):
        served.setattr(heavy, "is_web_thread", lambda: True)
        me.get(url("honours", request.campaign))
    sweeping.send(sender=None)
    assert keeping.behind() == []
    assert [len(keeping.parse_service(kept.service).games) for kept in KeptService.objects.all()] == [1] * 4


def test_a_visit_that_waited_for_the_lock_uses_what_another_has_made(league):
    league.play()
    KeptService.objects.all().delete()
    both = [league.seat.pk, league.other_seat.pk]
    keeping.make_again(league.campaign.pk, both[:1])
    first = KeptService.objects.get()
    assert sorted(keeping.make_again(league.campaign.pk, both)) == both
    assert KeptService.objects.get(seat=league.seat) == first


def test_a_figure_with_many_records_to_make_again_is_a_heavy_visit(league, rival, monkeypatch):
    league.play()
    KeptService.objects.all().delete()
    monkeypatch.setattr(keeping, "SEATS_AT_ONCE", 0)
    monkeypatch.setattr(heavy, "is_web_thread", lambda: True)
    with pytest.raises(heavy.HandOver):
        Visitor(rival).get(league.page())


def test_what_older_code_kept_is_made_again_and_damage_stops_no_page(league, rival):
    game = league.play(kills=2)
    KeptService.objects.update(edition="old", service="{}")
    assert "2 kills" in Visitor(rival).text(url("honours", league.campaign))
    KeptService.objects.all().delete()
    Match.objects.update(score={"winner": "nobody"})
    assert "cannot be read" in Visitor(rival).text(league.page())
    matches.amend(league.organiser, game.pk, {"result": "win"})
    assert league.totals().kills == 2
