"""The table companion, with the mission's own rolls added."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from campaigns.access import Access, Request, campaign_view, organiser
from campaigns.pages import campaign_page
from formats.solo import reading, table
from formats.solo.views.damage import explains_damage
from missions import companion
from missions.companion import ROLLS_ON_A_CARD, RollCard
from rules.companion import GameInProgress
from rules.ien.solo import plays
from rules.ien.solo.briefing import brief_for_companion
from rules.ien.solo.catalogue import PlaySpec
from rules.ien.solo.state import Sortie, Stage
from ui.refusals import refusal_as_message


def _card(sortie: Sortie, spec: PlaySpec, game: GameInProgress) -> RollCard:
    made = plays.made(sortie, spec.key)
    leaders = plays.leaders(sortie)
    has_choice = spec.kind == "grit" and len(leaders) > 1
    return RollCard(
        tap=str(table.PlayTap(spec.key)),
        label=spec.label,
        tally=f"{len(made)} of {spec.sites}" if spec.sites else "",
        rule=_rule(spec, game),
        made=made[-ROLLS_ON_A_CARD:],
        open=plays.is_open(sortie, spec),
        by=[(member.number, member.figure.title) for member in leaders] if has_choice else [],
    )


def _rule(spec: PlaySpec, game: GameInProgress) -> str:
    rule = spec.rule
    if spec.from_turn:
        rule += " “Next turn” rolls it for you."
    if spec.losses:
        lost = game.lost_this_turn()
        if lost >= spec.losses:
            rule += f" They have lost {lost} this turn."
    return rule


@campaign_view(organiser, "solo")
@explains_damage
def page(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    campaign = access.campaign
    if request.method == "POST":
        with refusal_as_message(request):
            table.tap(Request(campaign, access.player), number, companion.Sent.of(request))
        return redirect(request.path)
    mission = reading.one_mission(campaign, number)
    if mission is None or mission.sortie.summary.waiting_for != Stage.BATTLE:
        return redirect(campaign)
    sortie = mission.sortie
    game = GameInProgress(brief_for_companion(sortie, mission.options), companion.events_of(mission.pk))
    context = companion.context(game) | {
        "rolls": [_card(sortie, spec, game) for spec in sortie.spec.plays],
        "back": reverse("solo-briefing", args=[campaign.key, number]),
        "finish": companion.Finish("Debrief", reverse("solo-debrief", args=[campaign.key])),
    }
    return campaign_page(request, access, "companion/table.html", **context)
