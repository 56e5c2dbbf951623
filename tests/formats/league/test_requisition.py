"""Earning and spending RP (rulings K4, K6 and K7)."""

import pytest
from django.core.exceptions import PermissionDenied

from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.seats import services as seats
from campaigns.services import preview
from formats.league import requisition, rounds, services
from outlets.files.document import export
from outlets.files.reading import import_campaign
from rosters import services as rosters
from rosters.demo import sample
from rosters.hooks import points_limit
from rosters.models import Roster as RosterRow
from rules.league import Requisition
from rules.roster import Gear, Unit
from rules.values import RuleError
from tests.support import Visitor, open_league, url, words

LIMIT = 250
EARNED = 5  # for playing and winning one game


def team_of(points):
    team = sample("kill-team", "Team")
    first, *others = team.units
    dearer = first.but(points=first.points + points - team.total)
    team = team.but(units=(dearer, *others))
    assert team.total == points
    return team


def armed(seat, points, weapon="Axe"):
    """The seat's team, with a weapon at this price for its Lieutenant."""

    def arm(number, figure):
        gear = (*figure.gear, Gear(name=weapon, points=points))
        return figure.but(gear=gear, points=figure.points + points) if number == 1 else figure

    seat.refresh_from_db()
    return seat.enlisted.value.with_each_figure(arm)


def ledger(seat):
    seat.refresh_from_db()
    return [line.rp for line in requisition.ledger(seat)]


def last_said(request):
    return request.campaign.journal.latest("number").text


@pytest.fixture
def organiser(owner):
    return open_league(owner, 1, "kill-team", kind="open", requisition=Requisition(play=2, win=3))


@pytest.fixture
def opponent(organiser):
    return organiser.campaign.seats.get(name="P1")


@pytest.fixture
def seat(organiser, opponent, rival):
    """A player's own seat, with a team at the limit and one game won."""
    seats.join(rival, seats.invite(organiser))
    seat = organiser.campaign.seats.get(player=rival)
    seats.enlist(organiser, seat.pk, team_of(LIMIT))
    match = services.log_game(organiser, opponent.pk, seat.pk)
    services.enter_results(organiser, {match.pk: {"result": "loss", "rp_0": 0, "rp_1": 0}})
    return seat


@pytest.fixture
def player(seat, rival):
    return Request(seat.campaign, rival)


def test_each_side_earns_for_its_own_result(seat, opponent):
    assert ledger(seat) == [EARNED]
    assert ledger(opponent) == [2]


def test_unconfirmed_and_void_games_earn_nothing(organiser, player, seat, opponent):
    matches.void(organiser, seat.campaign.matches.get().pk)
    match = services.log_game(player, seat.pk, opponent.pk, "take-and-hold")
    matches.report(player, match.pk, {"held_0": 3, "held_1": 1, "routed": "neither"})
    assert ledger(seat) == []


def test_a_bye_earns_nothing_until_its_round_is_published(owner):
    request = open_league(owner, 3, "kill-team", requisition=Requisition(play=2, win=3))
    resting = rounds.pair(request).matches.get(away=None).home
    assert ledger(resting) == []
    rounds.publish(request)
    assert ledger(resting) == [EARNED]


def test_a_player_cannot_give_themselves_rp(player, seat):
    with pytest.raises(PermissionDenied):
        requisition.spend(player, seat.pk, None, -1, "A gift")
    assert ledger(seat) == [EARNED]


def test_a_player_cannot_offset_growth_with_a_negative_amount(player, seat):
    with pytest.raises(PermissionDenied):
        requisition.spend(player, seat.pk, team_of(LIMIT + 20), -20, "A discount")
    assert ledger(seat) == [EARNED]
    assert seat.enlisted.points == LIMIT


def test_the_form_takes_a_negative_amount_only_from_an_organiser(me, rival, seat):
    address = url("league-spend", seat.campaign, seat.pk)
    page = Visitor(rival).send(address, seat.campaign, rp=-1, text="A gift")
    assert "greater than or equal to 0" in words(page)
    assert ledger(seat) == [EARNED]
    me.send(address, seat.campaign, rp=-1, text="A gift")
    assert ledger(seat) == [EARNED, 1]


def test_a_player_can_spend_all_that_they_have_and_no_more(player, seat):
    with pytest.raises(RuleError, match="costs 6 RP and the team has 5"):
        requisition.spend(player, seat.pk, None, EARNED + 1, "A medic")
    requisition.spend(player, seat.pk, None, EARNED, "A medic")
    assert last_said(player) == "rival spent 5 RP."
    with pytest.raises(RuleError, match="costs 1 RP and the team has 0"):
        requisition.spend(player, seat.pk, None, 1, "A bandage")
    assert ledger(seat) == [EARNED, -EARNED]


def test_a_player_cannot_spend_for_another_seat(player, rival, opponent):
    with pytest.raises(PermissionDenied):
        requisition.spend(player, opponent.pk, None, 1, "Sabotage")
    address = url("league-spend", player.campaign, opponent.pk)
    assert Visitor(rival).send(address, player.campaign, rp=1, text="Sabotage").status_code == 403
    assert ledger(opponent) == [2]


def test_an_organiser_can_give_and_overdraw_on_the_record(organiser, seat):
    requisition.spend(organiser, seat.pk, None, -2, "Best painted")
    assert last_said(organiser) == "rival was given 2 RP."
    requisition.spend(organiser, seat.pk, None, 8, "A fine")
    assert last_said(organiser) == "rival spent 8 RP, overdrawing."
    assert ledger(seat) == [EARNED, 2, -8]


def test_a_team_in_debt_can_make_a_change_that_costs_nothing(organiser, player, seat):
    requisition.spend(organiser, seat.pk, None, 8, "A fine")
    requisition.spend(player, seat.pk, team_of(LIMIT - 1), 0, "")
    assert ledger(seat) == [EARNED, -8]
    assert seat.enlisted.points == LIMIT - 1


def test_each_point_of_growth_costs_one_rp_once(player, seat):
    requisition.spend(player, seat.pk, team_of(LIMIT + 2), 0, "")
    requisition.spend(player, seat.pk, team_of(LIMIT + 3), 1, "And a medal")
    assert ledger(seat) == [EARNED, -2, -2]
    assert seat.enlisted.accepted


def test_shrinking_refunds_nothing_so_growing_back_is_paid_for(player, seat):
    requisition.spend(player, seat.pk, team_of(LIMIT - 4), 0, "")
    requisition.spend(player, seat.pk, team_of(LIMIT), 0, "")
    assert ledger(seat) == [EARNED, -4]


def test_spending_needs_an_amount_a_reason_and_a_team(organiser, player, seat, opponent):
    with pytest.raises(RuleError, match="give an amount"):
        requisition.spend(player, seat.pk, None, 0, "Nothing")
    with pytest.raises(RuleError, match="Say what"):
        requisition.spend(player, seat.pk, None, 1, "")
    with pytest.raises(RuleError, match="Enlist a team first"):
        requisition.spend(organiser, opponent.pk, team_of(LIMIT), 0, "")


@pytest.mark.parametrize(("bye", "rp"), [("win", 5), ("draw", 3), ("play", 2), ("nothing", 0)])
def test_what_a_bye_pays_is_a_setting(owner, bye, rp):
    request = open_league(owner, 3, "kill-team", requisition=Requisition(play=2, win=3, draw=1, bye=bye))
    resting = rounds.pair(request).matches.get(away=None).home
    rounds.publish(request)
    assert ledger(resting) == [rp]


def test_the_bill_is_shown_before_it_is_paid_and_must_still_be_right(rival, seat):
    roster = rosters.create(rival, armed(seat, 4))
    address = url("league-spend", seat.campaign, seat.pk)
    visitor = Visitor(rival)
    assert "Lieutenant: add Axe 4 RP to pay 4" in visitor.text(address)
    seen = f"price_{roster.key}"
    assert "changed from 3 RP to 4" in words(
        visitor.send(address, seat.campaign, roster=roster.key, **{seen: 3})
    )
    visitor.send(address, seat.campaign, roster=roster.key, refresh="", **{seen: 4})
    assert ledger(seat) == [EARNED]
    assert "add Axe (4)" in words(visitor.send(address, seat.campaign, roster=roster.key, **{seen: 4}))
    assert ledger(seat) == [EARNED, -4]


def test_a_team_that_has_rightly_grown_is_legal_everywhere(me, organiser, player, rival, seat):
    grown = armed(seat, 4)
    roster = rosters.create(rival, grown)
    requisition.spend(player, seat.pk, grown, 0, "")
    seats.enlist(organiser, seat.pk, grown)
    for name, arguments in (("seat", [seat.pk]), ("league-desk", []), ("people", [])):
        assert "not legal" not in me.text(url(name, seat.campaign, *arguments)).lower()
    visitor = Visitor(rival)
    assert "254 of 255 Models 11 Status Legal" in visitor.text(roster.get_absolute_url())
    assert visitor.get("/rosters/").context["rows"][0].problems == 0
    assert "(254 pts)" in me.text(url("seat-enlist", seat.campaign, seat.pk))
    type(roster).objects.update(shared=True)
    assert Visitor().get(f"/api/v1/rosters/{roster.key}").json()["problems"] == []

    too_big = rosters.create(rival, grown.but(units=(*grown.units, Unit(name="Tank", role="Core", points=9))))
    assert "the limit is 255" in visitor.text(too_big.get_absolute_url())
    stranger = grown.with_each_figure(lambda number, figure: figure.but(key="", name="Ork"))
    assert "the limit is 250" in visitor.text(rosters.create(rival, stranger).get_absolute_url())


@pytest.mark.parametrize("accepted", [False, True])
def test_spending_neither_excuses_an_oversized_team_nor_undoes_its_acceptance(
    organiser, player, seat, accepted
):
    seats.enlist(organiser, seat.pk, team_of(300))
    if accepted:
        seats.accept(organiser, seat.pk)
    requisition.spend(player, seat.pk, team_of(301), 0, "")
    assert (ledger(seat), seat.enlisted.accepted) == ([EARNED, -1], accepted)


@pytest.fixture
def spend_after_a_game(player, rival, seat, opponent):
    """A win with three buildings, which pays 2 + 3 + 3 on top of the 5 in hand."""
    match = services.log_game(player, seat.pk, opponent.pk, "take-and-hold")

    def spend(points):
        roster = rosters.create(rival, armed(seat, points))
        sheet = {"held_0": 3, "held_1": 1, "routed": "neither", "take0-roster": roster.key}
        return words(
            Visitor(rival).send(url("match-report", seat.campaign, match.pk), seat.campaign, **sheet)
        )

    return match, spend


def test_a_games_own_rp_can_be_spent_with_its_result(organiser, seat, spend_after_a_game):
    match, spend = spend_after_a_game
    assert "costs 14 RP and the team has 13" in spend(14)
    assert "Held until the result is confirmed: 13 RP" in spend(13)
    assert ledger(seat) == [EARNED]
    copy = import_campaign(organiser.player, export(organiser), "copy")
    matches.confirm(organiser, match.pk)
    assert (ledger(seat), seat.enlisted.points, seat.enlisted.accepted) == (
        [EARNED, 8, -13],
        LIMIT + 13,
        True,
    )

    matches.confirm(Request(copy, organiser.player), copy.claims.get().match_id)
    assert ledger(copy.seats.get(name=seat.name)) == [EARNED, 8, -13]


def test_a_held_purchase_that_can_no_longer_be_paid_does_not_stop_the_confirmation(
    organiser, player, rival, seat, spend_after_a_game
):
    match, spend = spend_after_a_game
    spend(13)
    requisition.spend(player, seat.pk, None, 1, "A medal")
    matches.confirm(organiser, match.pk)
    assert ledger(seat) == [EARNED, 8, -1]
    assert "That costs 13 RP and the team has 12. Choose again" in Visitor(rival).text(
        match.get_absolute_url()
    )


def test_a_held_purchase_never_overwrites_one_paid_for_meanwhile(
    organiser, player, rival, seat, spend_after_a_game
):
    match, spend = spend_after_a_game
    spend(3)
    requisition.spend(player, seat.pk, armed(seat, 4, "Sword"), 0, "")
    matches.confirm(organiser, match.pk)
    assert ledger(seat) == [EARNED, 8, -4]
    assert seat.enlisted.value.figures[0].gear[-1].name == "Sword"
    assert "The team has changed since this was chosen." in Visitor(rival).text(match.get_absolute_url())


def test_an_organiser_is_billed_only_for_the_players_edits_of_this_team(me, rival, seat):
    grown = armed(seat, 4)
    edited = rosters.create(rival, grown)
    others = grown.with_each_figure(lambda number, figure: figure.but(key="", name="Ork"))
    secret = rosters.create(rival, others.but(name="Hidden"))
    address = url("league-spend", seat.campaign, seat.pk)
    page = me.text(address)
    assert ("add Axe" in page, "Hidden" in page, "Ork" in page) == (True, False, False)
    assert edited.get_absolute_url() not in me.get(address).content.decode()
    assert "Select a valid choice" in words(me.send(address, seat.campaign, roster=secret.key))
    assert "Recruit Ork" in Visitor(rival).text(address)


def test_a_preview_shows_what_a_void_or_correction_does_to_rp(organiser, player, seat):
    requisition.spend(player, seat.pk, None, 4, "A medic")
    pk = seat.campaign.matches.get().pk
    voided = preview(seat.campaign, lambda: matches.void(organiser, pk))
    assert (f"{seat}'s RP", "1 in hand", "4 overdrawn") in voided
    turned = preview(
        seat.campaign, lambda: matches.amend(organiser, pk, {"result": "win", "rp_0": 0, "rp_1": 0})
    )
    assert (f"{seat}'s RP", "1 in hand", "2 overdrawn") in turned
    assert ("P1's RP", "2 in hand", "5 in hand") in turned


@pytest.mark.parametrize("added", [0, 1])
def test_the_builder_counts_rp_in_hand_before_a_team_passes_its_limit(seat, rival, added):
    team = armed(seat, added)
    own = RosterRow(owner=rival, game="kill-team")
    assert points_limit(own, team) == LIMIT + EARNED
