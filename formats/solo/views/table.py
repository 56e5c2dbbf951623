from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from campaigns.access import Access, Request, campaign_view, organiser
from campaigns.pages import campaign_page
from formats.solo import store, table
from missions import companion
from rules.companion import Game
from rules.ien.solo import plays
from rules.ien.solo.catalogue import PlaySpec
from rules.ien.solo.state import Sortie, Stage
from ui.refusals import refusal_as_message


def _card(sortie: Sortie, spec: PlaySpec, game: Game) -> dict[str, Any]:
    made, leaders = plays.made(sortie, spec.key), plays.leaders(sortie)
    rule = spec.rule + (" “Next turn” rolls it for you." if spec.from_turn else "")
    if spec.losses and (lost := game.lost_this_turn()) >= spec.losses:
        rule += f" They have lost {lost} this turn."
    several = spec.kind == "grit" and len(leaders) > 1
    return {
        "tap": f"play:{spec.key}",
        "label": spec.label,
        "tally": f"{len(made)} of {spec.sites}" if spec.sites else "",
        "rule": rule,
        "made": made[-6:],
        "open": plays.is_open(sortie, spec),
        "by": [(member.number, member.figure.title) for member in leaders] if several else [],
    }


@campaign_view(organiser, "solo")
def page(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    campaign = access.campaign
    if request.method == "POST":
        with refusal_as_message(request):
            table.tap(Request(campaign, access.player), number, companion.Sent.of(request))
        return redirect(request.path)
    solo = store.load(campaign)
    if solo.stage != Stage.BATTLE or solo.sortie.number != number:
        return redirect(campaign)
    sortie, game = solo.sortie, table.game_now(campaign, solo)
    context = companion.context(game) | {
        "rolls": [_card(sortie, spec, game) for spec in sortie.spec.plays],
        "back": reverse("solo-briefing", args=[campaign.key, number]),
        "finish": ("Debrief", reverse("solo-debrief", args=[campaign.key])),
    }
    return campaign_page(request, access, "companion/table.html", **context)
