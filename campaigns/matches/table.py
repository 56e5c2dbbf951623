"""The table companion for a game between two seats."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from campaigns.access import Access, Request, participant
from campaigns.matches.briefings import briefing_of
from campaigns.matches.services import dice_purpose, on_match
from campaigns.matches.views import own_match
from campaigns.models import Match
from campaigns.pages import campaign_page, shared_view
from missions import companion
from missions.models import Mission
from rules.values import RuleError
from ui.refusals import refusal_as_message


def tap(request: Request, pk: int, sent: companion.Sent) -> None:
    """Taps are notes, not results: they take the campaign's lock but stay out of its journal."""
    with on_match(request, pk) as (action, match):
        if match.status != Match.Status.OPEN:
            raise RuleError("This game has been reported, so that tap was left out.")
        if match.mission is None:
            match.mission = Mission.objects.create(game=action.campaign.game, slug=match.prepared.slug)
            match.save(update_fields=["mission"])
        seed = f"{action.campaign.seed}/{dice_purpose(match)}"
        companion.record(sent, match.mission, briefing_of(match), seed)


@shared_view(participant)
def page(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    match = own_match(access, pk)
    if request.method == "POST":
        any_version = Request(access.campaign, access.player)  # both players tap, so a tap is never stale
        with refusal_as_message(request):
            tap(any_version, pk, companion.Sent.of(request))
        return redirect(request.path)
    if match.status != Match.Status.OPEN:
        messages.info(request, "This game has been reported.")
        return redirect(match)

    game = companion.game_of(match.mission, briefing_of(match))
    context = companion.context(game)
    finish = companion.Finish("Report the result", reverse("match-report", args=[access.campaign.key, pk]))
    return campaign_page(
        request, access, "companion/table.html", back=match.get_absolute_url(), finish=finish, **context
    )
