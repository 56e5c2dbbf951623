"""A season's calendar: its dates, who is coming, when each game is played, and reminding those who are late."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import urlencode
from django.views.decorators.http import require_POST

from alerts import services as alerts
from campaigns.access import Access, anyone, asked, campaign_view, moved_on, organiser, participant
from campaigns.matches.finding import own_match
from campaigns.models import Match
from campaigns.pages import campaign_form, campaign_page
from formats.league import attendance, calendar, dates, fixtures, lateness
from formats.league.games import round_numbered
from formats.league.paging import RowFinder, paged
from formats.league.season_forms import DatesForm, PlanForm, TimeForm
from formats.league.state import settings_of
from formats.league.summary import progress_in
from formats.league.views.public import FORMAT
from formats.league.words import dates_in_words
from rules.values import RuleError
from rules.words import plain
from ui.addresses import address
from ui.forms import posted, submit
from ui.refusals import refusal_as_message

ANSWERS = {"present": True, "absent": False, "": None}
USUAL_DAYS_FOR_RESULTS = 6


def season_url(access: Access) -> str:
    return address("league-season", access.campaign.key)


@campaign_view(anyone, FORMAT)
def season(request: HttpRequest, access: Access) -> HttpResponse:
    settings = settings_of(access.campaign)
    [progress] = progress_in([access.campaign])
    return campaign_page(
        request,
        access,
        "league/season.html",
        settings=settings,
        progress=progress,
        weeks=calendar.weeks(access, progress, settings),
        seat=calendar.playing_seat(access),
    )


@campaign_view(organiser, FORMAT)
def plan(request: HttpRequest, access: Access) -> HttpResponse:
    [progress] = progress_in([access.campaign])
    suggested = progress.rounds_planned if progress.active > 1 else None
    initial = {
        "starts": progress.planned_dates[0].starts if progress.planned_dates else None,
        "rounds": settings_of(access.campaign).rounds or suggested,
        "due_after": USUAL_DAYS_FOR_RESULTS,
    }
    form = PlanForm(posted(request), initial=initial)
    if submit(form, lambda data: dates.plan(asked(request, access), **data)):
        return redirect(season_url(access))
    lead = "This dates every round that is not yet published. You can change any one afterwards."
    return campaign_form(
        request, access, form, "Plan the dates", "Plan them", lead=lead, back=season_url(access)
    )


@campaign_view(organiser, FORMAT)
def schedule(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    if not 1 <= number <= dates.MOST_ROUNDS:
        raise Http404
    [progress] = progress_in([access.campaign])
    now = round_numbered(access.campaign, number) or progress.dates_of(number)
    form = DatesForm(posted(request), initial={"starts": now.starts, "deadline": now.deadline})
    if submit(form, lambda data: dates.set_dates(asked(request, access), number, **data)):
        return redirect(season_url(access))
    title = f"Dates of {dates.round_in_words(access.campaign, number)}"
    return campaign_form(request, access, form, title, "Save", back=season_url(access))


@campaign_view(organiser, FORMAT)
def register(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    """Who is coming to a round, with buttons to answer for each."""
    if not 1 <= number <= dates.MOST_ROUNDS:
        raise Http404
    campaign = access.campaign
    [progress] = progress_in([campaign])
    names = dict(campaign.seats.filter(plays=True, dropped=False).values_list("pk", "name"))
    answers = calendar.answers_where(campaign=campaign, number=number, seat__dropped=False)
    lines = sorted((RowFinder(pk, name) for pk, name in names.items()), key=lambda line: plain(line.names))
    shown = paged(request, lines, access.seat.pk if access.seat else None)
    given = list(answers.values())
    return campaign_page(
        request,
        access,
        "league/register.html",
        number=number,
        title=f"Who is coming to round {number}",
        lead=dates_in_words(progress.dates_of(number)),
        settings=settings_of(campaign),
        paged=shown,
        rows=[(pk, names[pk], answers.get((pk, number), "")) for pk in shown.ids],
        present=given.count("present"),
        absent=given.count("absent"),
        silent=len(names) - len(given),
    )


@require_POST
@campaign_view(participant, FORMAT)
def answer(request: HttpRequest, access: Access, number: int, pk: int) -> HttpResponse:
    postponed = None
    with refusal_as_message(request):
        given = request.POST.get("answer")
        if given not in ANSWERS:
            raise RuleError("Choose whether to check in or to skip.")
        postponed = attendance.answer(asked(request, access), pk, number, ANSWERS[given])
    if postponed:
        text = f"Round {number} was published already, so this game is postponed. Agree another time for it."
        messages.info(request, text)
        return redirect(postponed)
    return redirect(_back_from_answer(request, access, number, pk))


def _back_from_answer(request: HttpRequest, access: Access, number: int, pk: int) -> str:
    match request.POST.get("from"):
        case "season":
            return f"{season_url(access)}#round-{number}"
        case "register":
            query = urlencode({name: request.POST.get(name, "") for name in ("page", "search")})
            return f"{address('league-register', access.campaign.key, number)}?{query}#seat-{pk}"
    return access.campaign.get_absolute_url()


@campaign_view(participant, FORMAT)
def propose(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    match = own_match(access, pk)
    if match.status != Match.Status.OPEN:
        return moved_on(request, access)
    form = TimeForm(posted(request), initial={"time": match.proposed or match.starts})
    if submit(form, lambda data: fixtures.propose(asked(request, access), pk, data["time"])):
        return redirect(match)
    if fixtures.needs_agreement(match.side_of(access.seat), match):
        title, button = "Propose a time", "Propose it"
        lead = "Once your opponent accepts, it goes into both of your calendars."
    else:
        title, button, lead = "Set a time", "Set it", "It goes into the players' calendars."
    back = match.get_absolute_url()
    return campaign_form(request, access, form, title, button, lead=lead, kicker=str(match), back=back)


@require_POST
@campaign_view(participant, FORMAT)
def arrange(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    """The buttons about a game's time."""
    match = own_match(access, pk)
    with refusal_as_message(request):
        match request.POST.get("do"):
            case "accept":
                fixtures.accept(asked(request, access), pk)
            case "withdraw":
                fixtures.withdraw(asked(request, access), pk)
            case "postpone":
                fixtures.postpone(asked(request, access), pk)
            case "resume":
                fixtures.postpone(asked(request, access), pk, postponed=False)
    if access.organises and "desk" in request.POST:
        return redirect("league-desk", access.campaign.key)
    return redirect(match)


@require_POST
@campaign_view(organiser, FORMAT)
def remind(request: HttpRequest, access: Access) -> HttpResponse:
    seats = lateness.late_seats(access.campaign)
    messages.info(request, alerts.remind(asked(request, access), seats).message)
    return redirect("league-desk", access.campaign.key)
