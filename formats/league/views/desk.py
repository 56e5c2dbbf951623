"""The organiser's desk."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from campaigns.access import Access, asked, campaign_view, organiser
from campaigns.matches.views import seat_field
from campaigns.models import Match
from campaigns.pages import campaign_form, campaign_page
from campaigns.services import undoable
from formats.league import rounds, services
from formats.league.facts import is_rematch
from formats.league.forms import PairForm
from formats.league.state import viewed_league
from formats.league.steps import desk_words
from formats.league.views.public import FORMAT
from missions.sheets import DirectForm
from rules import results
from ui.forms import posted, submit, time_field
from ui.refusals import Stale, posted_number, refusal_as_message

AT_ONCE = 64  # tables in the quick-entry form


def desk_url(access: Access) -> str:
    return reverse("league-desk", args=[access.campaign.key])


@campaign_view(organiser, FORMAT)
def desk(request: HttpRequest, access: Access) -> HttpResponse:
    league, play = viewed_league(access.campaign), access.campaign.rules.play
    unsettled, current, draft = league.snapshot.unsettled, league.current, league.draft
    missing = [match for match in unsettled if match.status == Match.Status.OPEN]
    entry = [
        (match, DirectForm(posted(request), play, [seat.name for seat in match.seats], {}, f"g{match.pk}"))
        for match in missing[:AT_ONCE]
    ]
    if request.method == "POST" and _entered(request, access, entry):
        return redirect(desk_url(access))
    title, detail = desk_words(league)
    drafted = league.snapshot.games[draft.pk] if draft else []
    seated = {seat.pk for match in drafted for seat in match.seats}
    left = rounds.time_left(current) if current else None
    return campaign_page(
        request,
        access,
        "league/desk.html",
        league=league,
        heading=title,
        detail=detail,
        pair=PairForm(None, play),
        games=drafted,
        rematches=sum(is_rematch(match) for match in drafted),
        unseated=[seat for seat in league.active if seat.pk not in seated] if draft and not draft.cut else [],
        entry=entry,
        beyond=len(missing[AT_ONCE:]),
        reported=[match for match in unsettled if match.status != Match.Status.OPEN],
        no_roster=sum(not seat.enlisted for seat in league.active),
        has_clock=bool(play.overtime and current and unsettled),
        minutes_left=None if left is None else max(0, -(-int(left.total_seconds()) // 60)),
        last=undoable(access.campaign),
    )


def _entered(request: HttpRequest, access: Access, entry: list[tuple[Match, DirectForm]]) -> bool:
    """Save the rows that were filled in, unless one of them is wrong. Rows that a player beat us to are named."""
    play, filled = (
        access.campaign.rules.play,
        {match.pk: (match, form) for match, form in entry if form.has_changed()},
    )

    def readable(form: DirectForm) -> bool:
        return submit(form, lambda _: results.direct(play, form.sheet))

    checked = [readable(form) for _, form in filled.values()]
    if not all(checked):
        messages.error(request, "Nothing was saved. Correct the rows that are marked.")
        return False
    try:
        services.enter_results(asked(request, access), {pk: form.sheet for pk, (_, form) in filled.items()})
    except Stale as error:
        messages.warning(request, str(error))
        return False
    typed = {name.partition("-")[0] for name, value in request.POST.items() if value and "-" in name}
    if late := len(typed - {f"g{pk}" for pk in filled}):
        messages.warning(
            request, f"{late} of those games had been reported meanwhile, and were left as reported."
        )
    return True


@require_POST
@campaign_view(organiser, FORMAT)
def pair(request: HttpRequest, access: Access) -> HttpResponse:
    form = PairForm(request.POST, access.campaign.rules.play)
    if submit(form, lambda data: rounds.pair(asked(request, access), **data)):
        return redirect(desk_url(access))
    return campaign_form(request, access, form, "Pair the next round", "Pair it", back=desk_url(access))


@require_POST
@campaign_view(organiser, FORMAT)
def draft(request: HttpRequest, access: Access) -> HttpResponse:
    with refusal_as_message(request):
        (rounds.discard if "discard" in request.POST else rounds.publish)(asked(request, access))
    return redirect(desk_url(access))


@campaign_view(organiser, FORMAT)
def swap(request: HttpRequest, access: Access) -> HttpResponse:
    seats, form = list(access.campaign.seats.filter(plays=True)), forms.Form(posted(request))
    form.fields |= {"first": seat_field("Swap", seats), "second": seat_field("With", seats)}
    if submit(form, lambda data: rounds.swap(asked(request, access), **data)):
        return redirect(desk_url(access))
    return campaign_form(request, access, form, "Swap two players", "Swap them", back=desk_url(access))


@campaign_view(organiser, FORMAT)
def schedule(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    round, form = get_object_or_404(access.campaign.rounds, number=number), forms.Form(posted(request))
    form.fields["starts"] = time_field("Starts", initial=round.starts)
    if submit(form, lambda data: rounds.schedule(asked(request, access), number, **data)):
        return redirect("league-round", access.campaign.key, number)
    return campaign_form(request, access, form, str(round), "Save", back=desk_url(access))


@require_POST
@campaign_view(organiser, FORMAT)
def clock(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    with refusal_as_message(request):
        rounds.start_clock(asked(request, access), number, posted_number(request, "extra"))
    return redirect(desk_url(access))
