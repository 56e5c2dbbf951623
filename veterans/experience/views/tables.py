"""A campaign's page of experience, and its organiser's forms for the option and the tables."""

from django import forms
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from campaigns.access import Access, anyone, asked, campaign_view, organiser
from campaigns.formats import format_of
from campaigns.pages import campaign_form, campaign_page
from campaigns.undoing import offer_undo
from rules.experience import stats
from rules.experience.tables import TOTALS, Kind, Row, Table, ours
from rules.words import listed
from ui.addresses import address
from ui.forms import Data, posted, submit
from ui.refusals import refusal_as_message
from veterans.experience import editing, steps, teams
from veterans.experience.forms import RowForm, RulesForm
from veterans.experience.models import Scheme

TITLE = "Experience and injuries"
MOST_OWING_SHOWN = 12


def _home(access: Access) -> str:
    return address("experience", access.campaign.key)


def _done(request: HttpRequest, access: Access, version: int, anchor: str = "") -> HttpResponse:
    """Back to the tables, with an Undo button if anything has changed since `version`."""
    access.campaign.refresh_from_db(fields=["version"])
    if access.campaign.version != version:
        offer_undo(request, access, _home(access))
    return redirect(_home(access) + anchor)


def _scheme_or_404(access: Access) -> Scheme:
    scheme = teams.scheme_of(access.campaign) if access.campaign.experience else None
    if scheme is None:
        raise Http404
    return scheme


@campaign_view(anyone)
def page(request: HttpRequest, access: Access) -> HttpResponse:
    campaign = access.campaign
    scheme = teams.scheme_of(campaign)
    tables = scheme.value if scheme else ours(campaign.rules)
    company = format_of(campaign).company
    own_seat = access.seat.pk if access.seat and access.plays else None
    owing = steps.owing_in([campaign.pk] if campaign.experience and not company else [])
    return campaign_page(
        request,
        access,
        "experience/tables.html",
        title=TITLE,
        tables=tables,
        thresholds=listed(map(str, tables.thresholds)),
        both=[("advance", "Advances", tables.advances), ("injury", "Injuries", tables.injuries)],
        edits=campaign.experience and access.organises,
        has_fates=company is not None,
        own_seat=company.seat(campaign) if company else own_seat,
        owing=owing[:MOST_OWING_SHOWN],
        more_owing=len(owing[MOST_OWING_SHOWN:]),
    )


@require_POST
@campaign_view(organiser)
def switch(request: HttpRequest, access: Access) -> HttpResponse:
    version = access.campaign.version
    with refusal_as_message(request):
        if "off" in request.POST:
            editing.turn_off(asked(request, access))
        else:
            editing.turn_on(asked(request, access), count_earlier="earlier" in request.POST)
    return _done(request, access, version)


@campaign_view(organiser)
def rules(request: HttpRequest, access: Access) -> HttpResponse:
    scheme = _scheme_or_404(access)
    version = access.campaign.version
    form = RulesForm(
        posted(request), scheme.value, scheme.carries_over if access.campaign.last_season else None
    )

    def save(data: Data) -> None:
        editing.set_rules(
            asked(request, access),
            form.rates,
            data["thresholds"],
            (data["advances"], data["injuries"]),
            free_recruits=data["free_recruits"],
            carries_over=data.get("carries_over"),
        )

    if submit(form, save):
        return _done(request, access, version)
    lead = "The rates count for games that have been played, too. What has been rolled stays as it is."
    context = {"lead": lead, "kicker": TITLE, "back": _home(access), "template": "experience/rules.html"}
    return campaign_form(request, access, form, "XP and dice", "Save", **context)


def _next_row(table: Table) -> Row:
    """An empty one, at the first total that has none."""
    free = (total for total in TOTALS[table.dice] if not any(row.has(total) for row in table.rows))
    total = next(free, TOTALS[table.dice][0])
    return Row(low=total, high=total, name="")


@campaign_view(organiser)
def row(request: HttpRequest, access: Access, kind: Kind, index: int | None = None) -> HttpResponse:
    """Add a row, or change or remove one."""
    campaign = access.campaign
    version = campaign.version
    table = _scheme_or_404(access).value.table(kind)
    if index is not None and index >= len(table.rows):
        return redirect(_home(access))  # such as by Back, after removing the last row
    if request.method == "POST" and "remove" in request.POST:
        with refusal_as_message(request):
            editing.set_row(asked(request, access), kind, index, None)
        return _done(request, access, version, f"#{kind}")

    form = RowForm(
        posted(request), campaign.rules, kind, _next_row(table) if index is None else table.rows[index]
    )
    if submit(form, lambda data: editing.set_row(asked(request, access), kind, index, form.row)):
        if "another" in request.POST:
            another = address(f"experience-{kind}-new", campaign.key)
            offer_undo(request, access, another)
            return redirect(another)
        return _done(request, access, version, f"#{kind}")
    return campaign_form(
        request,
        access,
        form,
        f"Add an {kind}" if index is None else f"Change an {kind}",
        "Save",
        lead=f"The table uses {table.dice}. What has been rolled already stays as it is.",
        kicker=TITLE,
        back=f"{_home(access)}#{kind}",
        template="experience/row.html",
        creates=index is None,
        stat_names=listed(stats.names(campaign.rules)),
    )


@require_POST
@campaign_view(organiser)
def empty(request: HttpRequest, access: Access) -> HttpResponse:
    kind: Kind = "advance" if request.POST.get("kind") == "advance" else "injury"
    version = access.campaign.version
    with refusal_as_message(request):
        editing.empty(asked(request, access), kind)
    return _done(request, access, version, f"#{kind}")


@campaign_view(organiser)
def reset(request: HttpRequest, access: Access) -> HttpResponse:
    _scheme_or_404(access)
    version = access.campaign.version
    form = forms.Form(posted(request))
    if submit(form, lambda data: editing.reset(asked(request, access))):
        return _done(request, access, version)
    lead = "Your rates, thresholds and rows are replaced by Outrider's. What has been rolled stays as it is."
    context = {"lead": lead, "kicker": TITLE, "back": _home(access), "danger": True}
    return campaign_form(request, access, form, "Go back to our tables?", "Reset the tables", **context)
