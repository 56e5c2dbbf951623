"""The table companion, with the mission's own rolls and the enemy's orders added."""

from functools import partial

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from campaigns.access import Access, Request, campaign_view, participant
from campaigns.pages import campaign_page
from campaigns.seats.albums import retinue_album
from formats.solo import reading, table
from formats.solo.views.damage import explains_damage
from missions.companion import Log
from missions.models import Tap
from missions.table import page as companion
from missions.table.page import Prompt
from rules.briefing import Line
from rules.companion import GameInProgress, figure_id
from rules.dice import Dice
from rules.groups import Group
from rules.ien.solo import plays
from rules.ien.solo.behaviour import Order, order_for
from rules.ien.solo.briefing import brief_for_companion
from rules.ien.solo.catalogue import PlaySpec
from rules.ien.solo.state import Sortie, Stage
from rules.ien.solo.table import PlayTap, can_roll, goal_now, is_decided, is_owed
from rules.kit import OUT


@campaign_view(participant, "solo")
@explains_damage
def page(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    campaign = access.campaign
    if request.method == "POST":
        any_version = Request(campaign, access.player)  # two phones may be tapping, so a tap is never stale
        return companion.take_tap(request, partial(table.tap, any_version, number))
    if companion.is_poll(request):
        taps = Tap.objects.filter(mission__sortie__campaign=campaign, mission__sortie__number=number)
        if unchanged := companion.if_unchanged(request, campaign.version, taps):
            return unchanged

    mission = reading.one_mission(campaign, number)
    if mission is None or mission.sortie.summary.waiting_for != Stage.BATTLE:
        return redirect(campaign)
    if companion.wants_reference(request):
        return companion.reference(request, table.briefing_of(campaign, mission))

    sortie, options = mission.sortie, mission.options
    log = Log(mission.pk)
    game = log.game(brief_for_companion(sortie, options))

    def order_of(group: Group) -> Order | None:
        if not options.behaviour or game.over:
            return None
        return order_for(game, group, Dice(campaign.seed), f"mission/{number}/orders")

    prompts = [prompt for spec in sortie.spec.plays for prompt in _prompts(sortie, game, spec)]
    context = companion.context(
        request,
        log,
        game,
        campaign.version,
        prompts=prompts,
        order_of=order_of,
        stat_lines=options.stat_lines,
        is_decided=is_decided(sortie, game),
        goal=goal_now(sortie),
    )
    return campaign_page(
        request,
        access,
        companion.TEMPLATE,
        back=reverse("solo-briefing", args=[campaign.key, number]),
        finish=companion.Finish("Debrief", reverse("solo-debrief", args=[campaign.key])),
        albums={game.sides[0].key: retinue_album(campaign)},
        **context,
    )


def _prompts(sortie: Sortie, game: GameInProgress, spec: PlaySpec) -> list[Prompt]:
    """Next turn makes the rolls for the end of a turn, so those have no button."""
    if spec.from_turn or not can_roll(sortie, game, spec):
        return []
    if spec.losses:
        lost = f"{game.lost_this_turn()} pts lost"
        return (
            [Prompt(str(PlayTap(spec.key)), spec.label, lost, is_due=True)]
            if is_owed(sortie, game, spec)
            else []
        )
    if spec.kind == "grit":
        own = game.sides[0]
        leaders = [line for line in own.lines if line.figure.leader and game.mark(own, line) != OUT]
        return [
            Prompt(str(PlayTap(spec.key, line.number)), spec.label, _caller(game, line)) for line in leaders
        ]
    is_due = (spec.kind == "setup" and game.turn == 0) or is_owed(sortie, game, spec)
    return [Prompt(str(PlayTap(spec.key)), spec.label, _tally(sortie, spec), is_due)]


def _tally(sortie: Sortie, spec: PlaySpec) -> str:
    """Such as `3 of 6 · 2 found`. A search for one thing is over once that is found."""
    if not spec.sites:
        return ""
    made = plays.made(sortie, spec.key)
    searched = f"{len(made)} of {spec.sites}"
    found = sum(play.success for play in made)
    return f"{searched} · {found} found" if found else searched


def _caller(game: GameInProgress, line: Line) -> str:
    id = figure_id(game.sides[0], line)
    attacks = [event for event in game.this_turn if event.kind in ("hit", "miss")]
    has_fought = any(id in (attack.by, attack.key) for attack in attacks)
    if has_fought or game.mark_of(id):
        return f"Not allowed: {line.figure.title} has fought or is down"
    return line.figure.title
