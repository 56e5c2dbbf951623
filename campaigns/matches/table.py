"""The table companion for a game between two seats."""

from functools import partial

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from campaigns.access import Access, Request, participant
from campaigns.matches.briefings import briefing_of
from campaigns.matches.finding import own_match
from campaigns.matches.services import dice_purpose, on_match
from campaigns.models import Match
from campaigns.pages import campaign_page, shared_view
from missions import companion
from missions.models import Mission, Tap
from missions.table import page as table_page
from rules.dice import Dice
from rules.values import RuleError


def tap(request: Request, pk: int, sent: companion.Sent) -> str:
    """Taps are notes, not results: they take the campaign's lock but stay out of its journal."""
    with on_match(request, pk) as (action, match):
        if match.status != Match.Status.OPEN:
            raise RuleError("This game has been reported, so that tap was left out.")
        if match.mission is None:
            match.mission = Mission.objects.create(game=action.campaign.game, slug=match.prepared.slug)
            match.save(update_fields=["mission"])
        dice = Dice(f"{action.campaign.seed}/{dice_purpose(match)}", sent.dice)
        return companion.record(sent, companion.Scribe(match.mission, dice), briefing_of(match))


@shared_view(participant)
def page(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    campaign = access.campaign
    match = own_match(access, pk)
    if table_page.is_poll(request):
        taps = Tap.objects.filter(mission__match=match)
        if unchanged := table_page.if_unchanged(request, campaign.version, taps):
            return unchanged
    if request.method == "POST":
        any_version = Request(campaign, access.player)  # both players tap, so a tap is never stale
        return table_page.take_tap(request, partial(tap, any_version, pk))
    if match.status != Match.Status.OPEN:
        messages.info(request, "This game has been reported.")
        return redirect(match)
    if table_page.wants_reference(request):
        return table_page.reference(request, briefing_of(match))

    log = companion.Log(match.mission_id)
    return campaign_page(
        request,
        access,
        "matches/table.html",
        back=match.get_absolute_url(),
        finish=table_page.Finish("Report the result", reverse("match-report", args=[campaign.key, pk])),
        seats=match.seats,
        **table_page.context(request, log, log.game(briefing_of(match)), campaign.version),
    )
