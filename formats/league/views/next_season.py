"""The page that starts a league's next season."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from campaigns.access import Access, asked, campaign_view, organiser
from campaigns.models import Seat, Visibility
from campaigns.pages import campaign_form
from formats.league import next_season
from formats.league.views.public import FORMAT
from rules.season_names import next_name
from rules.words import counted
from ui.forms import Data, posted, submit, ticks_field

LONGEST_NAME = 100


@campaign_view(organiser, FORMAT)
def start(request: HttpRequest, access: Access) -> HttpResponse:
    if next_season.neighbours(access).has_next:
        return _started_already(request, access)
    form = _form(request, access)
    started: next_season.Started | None = None

    def found(data: Data) -> None:
        nonlocal started
        started = next_season.start(asked(request, access), data["name"], data.get("seats", ()))

    submit(form, found)
    if started is None:
        visibility = Visibility(access.campaign.visibility).short_name
        lead = (
            f"It has this league's rules, description, story and banner, and is {visibility} too. "
            "Results, rosters and dates start afresh, and this season stays as it is."
        )
        return campaign_form(request, access, form, "Start next season", "Start the season", lead=lead)
    if not started.is_new:
        access.campaign.refresh_from_db()
        return _started_already(request, access)
    messages.success(request, _what_was_done(started))
    return redirect(started.campaign)


def _form(request: HttpRequest, access: Access) -> forms.Form:
    # Whoever starts it organises it, so their own tick says only whether they play.
    seats = [seat for seat in next_season.candidates(access.campaign) if seat.plays or seat != access.seat]
    initial = {
        "name": next_name(access.campaign.name, LONGEST_NAME),
        "seats": [seat.pk for seat in seats if not seat.dropped or (seat.organises and seat != access.seat)],
    }
    form = forms.Form(posted(request), initial=initial)
    form.fields["name"] = forms.CharField(max_length=LONGEST_NAME)
    choices = [(seat.pk, _label(seat, access)) for seat in seats]
    if choices:
        help_text = "Players are invited. Organisers, and those with no account, are seated at once."
        form.fields["seats"] = ticks_field("Who comes along", choices, coerce=int, help_text=help_text)
    return form


def _label(seat: Seat, access: Access) -> str:
    notes = []
    if seat == access.seat:
        notes.append("you, as a player")
    elif seat.organises:
        notes.append("organiser")
    if seat.player is None:
        notes.append("no account")
    if seat.dropped:
        notes.append("dropped out")
    return f"{seat} ({', '.join(notes)})" if notes else seat.name


def _what_was_done(started: next_season.Started) -> str:
    sentences = [f"Started {started.campaign}."]
    if started.invited:
        sentences.append(f"Invited {counted(started.invited, 'player')}.")
    if started.carried:
        sentences.append(f"Carried over {counted(started.carried, 'seat')}.")
    return " ".join(sentences)


def _started_already(request: HttpRequest, access: Access) -> HttpResponse:
    season = next_season.neighbours(access).next
    if season is None:
        messages.info(request, "Another organiser has started the next season. Ask them to invite you.")
        return redirect(access.campaign)
    messages.info(request, "The next season has been started already. This is it.")
    return redirect(season)
