"""A league's season in the admin: the dates of its rounds, and who is coming."""

from django import forms
from django.http import Http404, HttpRequest, HttpResponse

from campaigns.access import Access, asked
from campaigns.admin.pages import (
    admin_page,
    done,
    page_url,
    require,
    saved,
    sections_of,
    show,
    show_form,
)
from formats.league import attendance, calendar, dates
from formats.league.games import round_numbered
from formats.league.season_forms import DatesForm, PlanForm
from formats.league.state import settings_of
from formats.league.summary import progress_in
from formats.league.views.season import ANSWERS, USUAL_DAYS_FOR_RESULTS
from rules.words import plain
from ui.forms import Data, posted

ANSWER_WORDS = {"": "No answer", "present": "Present", "absent": "Skips it"}


@admin_page("look", "league")
def season(request: HttpRequest, access: Access) -> HttpResponse:
    """Every round with its dates, and the form that dates them all."""
    campaign = access.campaign
    settings = settings_of(campaign)
    [progress] = progress_in([campaign])
    initial = {
        "rounds": settings.rounds or progress.rounds_planned or None,
        "due_after": USUAL_DAYS_FOR_RESULTS,
    }
    form = PlanForm(posted(request), initial=initial)
    if form.is_bound:
        require(request, "schedule")
    if saved(request, form, lambda data: dates.plan(asked(request, access), **data)):
        return done(request, access, page_url(campaign, "season"))
    weeks = calendar.weeks(access, progress, settings)
    context = {"weeks": weeks, "form": form, "sections": sections_of(form)}
    return show(request, access, "league/season", "Dates and attendance", **context)


def _require_round(number: int) -> None:
    if not 1 <= number <= dates.MOST_ROUNDS:
        raise Http404


@admin_page("schedule", "league")
def schedule(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    _require_round(number)
    [progress] = progress_in([access.campaign])
    now = round_numbered(access.campaign, number) or progress.dates_of(number)
    form = DatesForm(posted(request), initial={"starts": now.starts, "deadline": now.deadline})
    if saved(request, form, lambda data: dates.set_dates(asked(request, access), number, **data)):
        return done(request, access, page_url(access.campaign, "season"))
    title = f"Dates of {dates.round_in_words(access.campaign, number)}"
    return show_form(request, access, form, title, "Save")


@admin_page("seat", "league")
def register(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    """Only the answers that were changed here are saved, so a player's own check-in meanwhile stands."""
    _require_round(number)
    campaign = access.campaign
    answers = calendar.answers_where(campaign=campaign, number=number)
    form = forms.Form(posted(request))
    for seat in sorted(campaign.seats.filter(plays=True, dropped=False), key=lambda seat: plain(seat.name)):
        form.fields[str(seat.pk)] = forms.ChoiceField(
            label=seat.name,
            choices=ANSWER_WORDS,
            widget=forms.RadioSelect({"class": "inline"}),
            required=False,
            initial=answers.get((seat.pk, number), ""),
            show_hidden_initial=True,
        )

    def save(data: Data) -> None:
        changed = {int(name): ANSWERS[data[name]] for name in form.changed_data}
        attendance.answer_for(asked(request, access), number, changed)

    if saved(request, form, save):
        return done(request, access)
    if settings_of(campaign).check_in:
        lead = "Only those who are present are paired."
    else:
        lead = "Everyone is paired, unless they skip the round."
    return show_form(request, access, form, f"Who is coming to round {number}", "Save", lead=lead)
