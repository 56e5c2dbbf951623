from formats.no_rest import services as no_rest
from formats.solo import services, store
from missions.models import Mission
from tests.support import Visitor, open_solo, open_war, url, words


def tapper(visitor, address):
    count = iter(range(999))
    return lambda tap, dice="", uid=None: words(
        visitor.send(address, tap=tap, dice=dice, uid=uid or next(count) + 1)
    )


def solo_table(me, owner, slug):
    request = open_solo(owner)
    services.draw(request, chosen=slug)
    return request, tapper(me, url("solo-table", request.campaign, 1))


def test_a_resent_tap_is_applied_once_and_taking_it_back_cannot_fish(me, owner):
    request, tap = solo_table(me, owner, "no-stone-unturned")
    for _ in range(2):
        tap("play:search", uid="same")
        first = tap("turn", uid="also")
    assert ("1 of 6" in first, "Turn 1" in first, "Turn 2" in first) == (True, True, False)
    rolls = Mission.objects.get().taps.last().events
    assert "Set-up" in tap("back")
    tap("turn")
    assert Mission.objects.get().taps.last().events == rolls
    assert "cannot roll 9" in tap("play:search", "9")
    assert len(store.load(request.campaign).sortie.plays) == 1


def test_orders_change_with_the_alarm_and_a_fallen_chief_fills_in_the_debrief(me, owner):
    request, tap = solo_table(me, owner, "the-reckoning")
    assert "That decides it" not in tap("mark:enemy-2:out")
    page = tap("mark:enemy-1:out")
    assert ("walks straight" in page, "That decides it" in page) == (True, True)
    assert "The followers attack" in tap("alert:1")
    assert me.get(url("solo-debrief", request.campaign)).context["form"]["slain"].value() is True


def test_at_all_costs_rolls_for_its_own_end_from_turn_seven(me, owner):
    request, tap = solo_table(me, owner, "at-all-costs")
    for _ in range(7):
        tap("turn")
    assert store.load(request.campaign).sortie.plays == ()
    assert "Bring reinforcements" in [tap(f"mark:enemy-{n}:out") for n in (1, 2)][-1]
    assert "Turn 8" in tap("turn", "5")
    assert "Game over" in tap("turn", "6")
    assert me.get(url("solo-debrief", request.campaign)).context["form"]["held"].value() is True


def test_both_players_share_a_games_companion_and_it_fills_in_the_report(me, owner, rival):
    no_rest.begin(request := open_war(owner, rival))
    campaign, match = request.campaign, request.campaign.matches.get()
    address = url("match-table", campaign, match.pk)
    tapper(me, address)("mark:1-1:out")
    assert "9 of 10 left" in tapper(Visitor(rival), address)("count:markers_1:1")
    form = me.get(url("match-report", campaign, match.pk)).context["form"]
    assert [form[key].value() for key in ("markers_1", "leaderless_1", "leaderless_0")] == [1, True, False]
    me.send(url("campaign-delete", campaign), campaign)
    assert not Mission.objects.exists()


def test_own_dice_may_be_run_together_where_they_cannot_be_one_total(me, owner):
    _, tap = solo_table(me, owner, "betrayal")
    assert "1 traitor: Space Marine" in tap("play:traitors", "16111")
    _, tap = solo_table(me, owner, "the-emperor-expects")
    assert "16″" in tap("play:distance", "16")


def test_a_leader_who_is_down_is_told_that_he_cannot_call_for_help(me, owner):
    _, tap = solo_table(me, owner, "betrayal")
    assert "Not allowed" not in tap("turn")
    assert "Not allowed" in tap("mark:own-1:down")


def test_a_search_keeps_count_of_what_it_has_found(owner, me):
    request, tap = solo_table(me, owner, "no-stone-unturned")
    tap("turn")
    for die in "546":
        tap("play:search", dice=die)
    assert "Search a building 3 of 6 · 2 found" in me.text(url("solo-table", request.campaign, 1))
