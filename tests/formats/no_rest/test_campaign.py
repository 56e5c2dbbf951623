"""No Rest for the Weary, from the first battle to the verdict."""

import json
import re
from random import Random

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import SimpleUploadedFile

from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.models import Campaign, Match
from campaigns.reports import services as reports
from campaigns.seats import services as seats
from campaigns.services import undo
from formats.no_rest import phones, services
from formats.no_rest.facts import MatchFacts
from formats.no_rest.war import war_of
from rosters.demo import sample
from rules.recon_squad.no_rest import verdict
from rules.roster import Trait
from rules.values import RuleError
from tests.processes import outrider, site_env
from tests.site.world import singled_out
from tests.support import Visitor, at_once, open_war, snapshot, undo_button, url, words

SHEET = """game,aspect,player,opponent,result,player_bonus,opponent_bonus
1,Combat,Red,Blue,major win,1,0
2,supply chain,Blue,Red,Minor Victory,2,1
3,combat,red,Blue,draw,,0
"""  # Combat 10–3, Supply Chain 3–6


@pytest.fixture
def war(owner, rival):
    return open_war(owner, rival)


def fight(request, result, aspect="combat", **sheet):
    services.begin(request, aspect, 2)
    match = request.campaign.matches.latest("pk")
    matches.amend(request, match.pk, {"result": result, **sheet})
    return match


def owed(request):
    """For each player: 1 and 2 are a game's specialists, and 0 is a roll for the second."""
    war = war_of(request.campaign)
    return [[due.ordinal for due in war.owed(seat)] for seat in war.snapshot.players]


def test_an_unconfirmed_result_counts_for_nothing(war, rival):
    services.begin(war)
    match = war.campaign.matches.get()
    them = Request(war.campaign, rival)
    matches.report(them, match.pk, {"result": "loss"})
    assert (war_of(war.campaign).points["combat"], owed(war)) == ((0, 0), [[], []])
    with pytest.raises(PermissionDenied):
        matches.confirm(them, match.pk)
    with pytest.raises(RuleError):
        services.begin(war, "combat")
    matches.confirm(war, match.pk)
    assert (war_of(war.campaign).points["combat"], owed(war)) == ((0, 6), [[1], [1, 2]])


def test_a_confirmation_of_a_report_that_has_since_changed_is_stale(me, war, rival):
    services.begin(war)
    match = war.campaign.matches.get()
    them = Request(war.campaign, rival)
    matches.report(them, match.pk, {"result": "draw"})
    seen = Campaign.objects.get().version
    matches.report(them, match.pk, {"result": "loss"})
    assert "out of date" in words(me.send(url("match-confirm", war.campaign, match.pk), version=seen))
    assert Match.objects.get().status == "reported"


def test_simultaneous_confirmations_award_once(transactional_db, war, owner, rival):
    services.begin(war)
    match = war.campaign.matches.get()
    matches.report(Request(war.campaign, rival), match.pk, {"result": "win"})
    address = url("match-confirm", war.campaign, match.pk)
    version = Campaign.objects.get().version
    tabs = [Visitor(owner), Visitor(owner)]
    pages = at_once(*(lambda tab=tab: tab.send(address, version=version) for tab in tabs))
    assert [page.status_code for page in pages] == [200, 200]
    assert war.campaign.journal.filter(text__startswith="Confirmed").count() == 1
    assert owed(war) == [[1, 2], [1]]


def test_only_the_trailing_side_chooses(war, rival):
    fight(war, "minor loss")
    with pytest.raises(PermissionDenied):
        services.begin(Request(war.campaign, rival), "combat")
    assert "owner to choose the aspect" not in Visitor(rival).text("/")  # rival names a specialist first
    services.begin(war, "supply-chain")
    assert war.campaign.rounds.get(number=2).facts["aspect"] == "supply-chain"


def test_a_draw_leaves_every_later_step_available(me, war):
    campaign = war.campaign
    fight(war, "draw")
    assert owed(war) == [[1], [1]]
    seat = campaign.seats.get(name="owner")
    assert "Roll for the aspect" in words(
        me.send(url("no-rest-specialists", campaign, seat.pk), campaign, figure=4, trait="Fear|")
    )
    assert "Choose your stratagem" in words(me.send(url("no-rest-aspect", campaign), campaign, die=3))
    assert campaign.rounds.get(number=2).facts["aspect"] == "supply-chain"


@pytest.mark.parametrize(("die", "after"), [(3, [1]), (4, [1, 2])])
def test_a_minor_victory_brings_a_second_specialist_on_a_four(war, die, after):
    fight(war, "minor win")
    assert owed(war)[0] == [1, 0]
    services.roll_for_second(war, war.campaign.seats.get(name="owner").pk, die)
    assert owed(war)[0] == after


@pytest.mark.parametrize(
    ("figure", "trait"),
    [(1, Trait(name="Fear")), (4, Trait(name="Relentless")), (4, Trait(name="Shred", weapon="Sabre"))],
)
def test_an_illegal_specialist_is_refused(war, figure, trait):
    fight(war, "draw")
    with pytest.raises(RuleError, match="cannot take"):
        services.designate(war, war.campaign.seats.get(name="owner").pk, figure, trait)


def test_stratagems_stay_secret_until_both_are_in(me, war, rival):
    services.begin(war)
    campaign = war.campaign
    match = campaign.matches.get()
    them = Visitor(rival)
    version = Campaign.objects.get().version
    them.send(
        url("no-rest-stratagem", campaign, match.pk, 1), version=version, stratagem="Tactical Genius", die=3
    )
    for page in (match.get_absolute_url(), url("campaign", campaign), url("journal", campaign), "/"):
        for viewer in (me, them):
            assert singled_out(viewer.get(page).text) == set()

    def seen_by_me():
        return re.sub(r"\w{64}", "CSRF token", me.get(match.get_absolute_url()).text)

    seen = seen_by_me()
    match.refresh_from_db()
    another_pick = MatchFacts.of(match).with_stratagem(1, "Just As Planned", None)
    Match.objects.update(facts=another_pick.plain())
    assert seen_by_me() == seen
    Match.objects.update(facts=match.facts)

    page = words(
        me.send(url("no-rest-stratagem", campaign, match.pk, 0), version=version, stratagem="Hero Exemplar")
    )
    assert "Stratagem: rival Tactical Genius" in page
    assert singled_out(page) == {"Tactical Genius", "Hero Exemplar"}  # so the search above could find one
    assert "Rolled: 5" in page
    assert "breaks at 6 lost" in page


def test_a_correction_is_previewed_and_then_everything_follows(me, war):
    campaign = war.campaign
    match = fight(war, "win")
    seat = campaign.seats.get(name="owner")
    for figure, name in ((4, "Fear"), (5, "Rage")):
        services.designate(war, seat.pk, figure, Trait(name=name))
    fight(war, "draw", "reconnaissance")
    address = url("match-amend", campaign, match.pk)
    before = snapshot("campaigns", "no_rest")
    preview = words(me.send(address, campaign, result="loss"))
    assert "Combat 6–0 → 0–6" in preview
    assert "Traits that owner must remove Rage" in preview
    assert snapshot("campaigns", "no_rest") == before

    me.send(address, campaign, result="loss", apply="")
    page = me.text(url("campaign", campaign))
    assert "A trait must go" in page
    assert "owner would have chosen" in page
    assert owed(war) == [[1], [1, 2, 1]]
    rage = seat.award_set.get(trait="Rage")
    removed = me.send(url("no-rest-award", campaign, seat.pk), campaign, withdraw=rage.pk)
    assert "Rage" not in me.text(url("seat", campaign, seat.pk))
    me.post(*undo_button(removed), follow=True)
    assert seat.award_set.filter(trait="Rage").exists()


@pytest.mark.parametrize("seed", [0, 2, 3])
def test_a_corrected_campaign_equals_one_entered_correctly(owner, rival, seed):
    rng = Random(seed)

    def sheet():
        result = rng.choice(["win", "minor win", "draw", "minor loss", "loss"])
        return {"result": result, "bonus_0": rng.randint(0, 2), "bonus_1": rng.randint(0, 2)}

    def enter(sheets):
        request = open_war(owner, rival, 5)
        games = []
        for number, (given, aspect) in enumerate(zip(sheets, aspects, strict=True), 1):
            games.append(fight(request, **given))
            services.change_aspect(request, number, aspect)
        return request, games

    aspects = ["combat", *rng.choices(["combat", "reconnaissance", "supply-chain"], k=4)]
    truth = [sheet() for _ in range(5)]
    right, _ = enter(truth)
    wrong, games = enter([sheet() for _ in range(5)])
    for index in rng.sample(range(5), 5):
        matches.amend(wrong, games[index].pk, truth[index])
    expected = war_of(right.campaign)
    corrected = war_of(wrong.campaign)
    assert corrected.over
    assert corrected.points == expected.points
    assert corrected.verdict == expected.verdict
    assert owed(wrong) == owed(right)


def test_voiding_and_changing_the_length(me, war):
    campaign = war.campaign
    games = [fight(war, result) for result in ("win", "win", "minor loss")]
    assert "Brute conquest for owner" in me.text(url("campaign", campaign))
    assert "Still to be decided" in me.text(url("match-void", campaign, games[0].pk))
    me.send(url("match-void", campaign, games[0].pk), campaign, apply="")
    assert "Void some" in words(me.send(url("no-rest-options", campaign), campaign, games=1))
    assert "took Combat 8–4" in words(me.send(url("no-rest-options", campaign), campaign, games=2))


def test_undo_steps_back_through_a_game(war):
    before = snapshot("no_rest"), list(Match.objects.values())
    fight(war, "win")
    services.designate(war, war.campaign.seats.first().pk, 4, Trait(name="Fear"))
    for _ in range(3):
        undo(war)
    assert (snapshot("no_rest"), list(Match.objects.values())) == before


def test_alliances_pool_points_and_keep_specialists_apart(owner, rival):
    request = open_war(owner, rival, alliances=["North", "South"])
    seats.add_players(request, ["Third", "Fourth"])
    services.begin(request)
    for match, result in zip(request.campaign.matches.order_by("table"), ("win", "minor loss"), strict=True):
        matches.amend(request, match.pk, {"result": result})
    war = war_of(request.campaign)
    assert war.points["combat"] == (8, 4)
    assert war.names[war.chooser] == "South"
    assert owed(request) == [[1, 2], [1], [1], [1, 0]]
    assert "our extension" in Visitor(rival).text(url("campaign", request.campaign))


def test_a_paper_campaign_is_imported_once_and_exports_the_same(me, owner):
    me.send("/new/no-rest/", name="Paper", visibility="private", plays="on", games=2)
    campaign = Campaign.objects.get()
    address = url("no-rest-import", campaign)
    preview = me.send(
        address, campaign, file=SimpleUploadedFile("x.csv", SHEET.replace(",", ";").encode("utf-16"))
    )
    assert "Combat 0–0 → 10–3" in words(preview)
    assert not Match.objects.exists()
    me.send(address, campaign, text=preview.context["form"]["text"].value(), apply="")
    before = snapshot("campaigns")
    for text in (SHEET, me.get(url("no-rest-export", campaign, "csv")).content.decode()):
        assert me.send(address, campaign, text=text, apply="").redirect_chain
    assert snapshot("campaigns") == before
    assert verdict(war_of(Campaign.objects.get()).points) == (0, "brute")
    errors = words(
        me.send(address, campaign, text=SHEET + "4,naval,Red,Blue,win\n5,combat,Red,Blue,win,3", apply="")
    )
    assert "Row 5: the aspect" in errors
    assert "Row 6: Bonus points run from 0 to 2" in errors


def test_the_standings_command(tmp_path):
    (tmp_path / "sheet.csv").write_text(SHEET)
    result = outrider(
        "standings", tmp_path / "sheet.csv", "--format", "no-rest", "--json", env=site_env(tmp_path / "no")
    )
    assert json.loads(result.stdout) == {
        "aspects": {
            "Red": {"reconnaissance": 0, "combat": 10, "supply-chain": 3},
            "Blue": {"reconnaissance": 0, "combat": 3, "supply-chain": 6},
        },
        "winner": "Red",
        "victory": "brute",
        "warnings": [],
    }


def test_the_page_stays_within_twelve_queries_and_polls_cheaply(me, owner, rival):
    def count(size):
        request = open_war(owner, rival, 50, ["North", "South"])
        seats.add_players(request, [f"P{n}" for n in range(size)])
        for seat in request.campaign.seats.all():
            seats.enlist(request, seat.pk, sample("recon-squad", "x"))
        for _ in range(size):
            services.begin(request, "combat")
            for match in request.campaign.matches.filter(status="open"):
                matches.amend(request, match.pk, {"result": "win"})
            reports.write(request, None, "Title", "Text")
        return me.queries(url("campaign", request.campaign))

    assert count(1) == count(4) <= 12
    campaign = Campaign.objects.latest("pk")
    polls = [
        me.get(f"{url('campaign', campaign)}?seen={v}", headers={"HX-Request": "true"})
        for v in (campaign.version, 1)
    ]
    assert [poll.status_code for poll in polls] == [204, 200]


def test_a_player_sees_their_own_stratagem_unless_the_phone_may_be_passed(me, war, rival):
    services.begin(war)
    match = war.campaign.matches.get()
    them = Visitor(rival)
    services.pick(Request(war.campaign, rival), match.pk, 1, "Tactical Genius")
    address = url("no-rest-stratagem", war.campaign, match.pk, 1)
    game = them.get(match.get_absolute_url())
    assert "Yours is locked in. See yours" in words(game) and f"{address}?show" in game.text
    assert "on their own page" in words(game) and "their own page</a>" not in game.text
    shown = them.get(f"{address}?show")
    assert singled_out(shown.text) == {"Tactical Genius"} and "no-store" in shown["Cache-Control"]
    assert singled_out(them.get(address, follow=True).text) == set()
    assert singled_out(me.get(f"{address}?show", follow=True).text) == set()

    phones.share(war, match.home_id, agreed=True)
    assert singled_out(them.get(f"{address}?show", follow=True).text) == set()
    assert "Yours is locked in. It stays hidden" in them.text(match.get_absolute_url())
    phones.share(war, match.home_id, agreed=False)  # perhaps with the other phone in hand
    assert singled_out(them.get(f"{address}?show", follow=True).text) == set()
