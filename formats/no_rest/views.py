from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from campaigns.access import Access, anyone, asked, campaign_view, moved_on, organiser, participant
from campaigns.forms import NewCampaignForm
from campaigns.matches import transfer
from campaigns.matches.views import own_match
from campaigns.pages import campaign_form, campaign_page, previewed, require
from campaigns.reports import views as reports
from campaigns.seats.views import own_seat
from campaigns.services import undoable
from formats.no_rest import services
from formats.no_rest.facts import RoundFacts
from formats.no_rest.forms import AspectForm, OptionsForm, SpecialistForm, StratagemForm
from formats.no_rest.steps import next_step
from formats.no_rest.war import War, war_of
from players.auth import signed_in
from rosters.uploads import table_download
from rules.recon_squad import no_rest
from rules.recon_squad.scenarios import PLAY
from ui.forms import die_field, posted, submit
from ui.pages import form_page
from ui.refusals import posted_number, refusal_as_message

FORMAT = "no-rest"


@login_required
def new(request: HttpRequest) -> HttpResponse:
    form, options = NewCampaignForm(posted(request)), OptionsForm(posted(request))
    if form.is_valid() and options.is_valid():
        player, games = signed_in(request), options.cleaned_data["games"]
        campaign = services.start(
            player, form.campaign(player), games, options.alliances, plays=form.cleaned_data["plays"]
        )
        return redirect(campaign)
    context: dict[str, Any] = {"kicker": "Recon Squad", "more": options}
    return form_page(
        request, form, "No Rest for the Weary", "Create the campaign", reverse("home"), **context
    )


def front(war: War) -> dict[str, Any]:
    """What `no_rest/aspects.html` needs."""
    between = not (war.over or war.snapshot.unsettled) and bool(war.live)
    return {
        "war": war,
        "aspects": [(no_rest.ASPECTS[key], *war.points[key]) for key in ("combat", *no_rest.OTHERS)],
        "totals": no_rest.overall(war.points),
        "outlook": [(war.names[side], war.outlook(side)) for side in (0, 1)] if between else [],
    }


def page(request: HttpRequest, access: Access) -> HttpResponse:
    war = war_of(access.campaign)
    snapshot, points = war.snapshot, PLAY.points
    rounds = [
        {
            "round": round,
            "aspect": no_rest.ASPECTS[RoundFacts.of(round).aspect],
            "note": war.notes.get(round.pk),
            "games": [
                (m, [points.of(m.result, side) for side in (0, 1)] if m.counts else ())
                for m in snapshot.games[round.pk]
            ],
        }
        for round in reversed(snapshot.rounds)
    ]
    squads = [
        {
            "seat": seat,
            "side": war.names[seat.side or 0],
            "specialists": [figure for figure in roster.figures if figure.traits]
            if (roster := war.roster(seat))
            else [],
            "owed": sum(bool(due.ordinal) for due in war.owed(seat)),
            "surplus": war.surplus(seat),
            "own": access.acts_for(seat),
        }
        for side in war.sides
        for seat in side
    ]
    running = [
        no_rest.overall(totals) for totals in (war.history[:-1] if snapshot.unsettled else war.history)
    ]
    return campaign_page(
        request,
        access,
        "no_rest/campaign.html",
        step=next_step(access, war),
        rounds=rounds,
        squads=squads,
        series=[(war.names[side], [pair[side] for pair in running]) for side in (0, 1)]
        if running[1:]
        else [],
        reports=reports.shown(access, reports.newest(access)[:3]),
        last=undoable(access.campaign) if access.organises else None,
        **front(war),
    )


@campaign_view(participant, FORMAT)
def aspect(request: HttpRequest, access: Access) -> HttpResponse:
    war = war_of(access.campaign)
    if war.over or war.snapshot.unsettled or not all(war.sides):
        return moved_on(request, access)
    form, title, button = forms.Form(posted(request)), "The first battle", "Begin with Combat"
    if war.live and war.chooser is None:
        faces = (f"{face} · {name}" for face, name in enumerate(no_rest.ASPECTS.values(), 1))
        form.fields["die"], title, button = (
            die_field("Your own D3", faces),
            "Roll for the aspect",
            "Roll the D3",
        )
    elif war.chooser is not None:
        require(access.acts_for(*war.sides[war.chooser]))
        form, title, button = (
            AspectForm(posted(request)),
            f"{war.names[war.chooser]} chooses",
            "Fight for this",
        )
    if submit(form, lambda data: services.begin(asked(request, access), **data)):
        return redirect(access.campaign)
    return campaign_form(request, access, form, title, button, template="no_rest/aspect.html", **front(war))


@campaign_view(organiser, FORMAT)
def change_aspect(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    form = AspectForm(posted(request), initial=get_object_or_404(access.campaign.rounds, number=number).facts)
    context = previewed(
        request, access, form, lambda data: services.change_aspect(asked(request, access), number, **data)
    )
    if context is None:
        return redirect(access.campaign)
    return campaign_form(
        request, access, form, f"The aspect of round {number}", "Preview the change", **context
    )


@never_cache
@campaign_view(participant, FORMAT)
def stratagem(request: HttpRequest, access: Access, pk: int, side: int) -> HttpResponse:
    match, form = own_match(access, pk), StratagemForm(posted(request))
    if side not in services.to_pick(match):
        return moved_on(request, access)
    if submit(form, lambda data: services.pick(asked(request, access), pk, side, **data)):
        return redirect(match)
    lead = "No one sees this until both are in, and it cannot be changed."
    title, back = f"{match.seats[side]}'s stratagem", match.get_absolute_url()
    return campaign_form(request, access, form, title, "Lock it in", lead=lead, back=back)


@require_POST
@campaign_view(participant, FORMAT)
def skip(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    services.skip_stratagems(asked(request, access), pk)
    return redirect("match", access.campaign.key, pk)


@campaign_view(participant, FORMAT)
def specialists(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    seat, war = own_seat(access, pk), war_of(access.campaign)
    if not seat.plays:
        raise Http404
    owed, roster = war.owed(seat), war.roster(seat)
    picks = sum(bool(due.ordinal) for due in owed)
    form = SpecialistForm(posted(request), roster) if roster and picks else None
    if form is None and request.method == "POST":
        return moved_on(request, access)
    if form and submit(
        form, lambda data: services.designate(asked(request, access), pk, data["figure"], form.chosen)
    ):
        return redirect(request.path if owed[1:] else access.campaign)
    return campaign_page(
        request,
        access,
        "no_rest/specialists.html",
        seat=seat,
        form=form,
        picks=picks,
        die=die_field("Your own D6").choices if len(owed) > picks else None,
        awards=[(award, award in war.surplus(seat)) for award in war.awards[pk]],
    )


@require_POST
@campaign_view(participant, FORMAT)
def award(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    """The buttons of the specialists page: remove a trait, or roll for a second."""
    with refusal_as_message(request):
        if which := posted_number(request, "withdraw"):
            services.withdraw(asked(request, access), pk, which)
        else:
            services.roll_for_second(asked(request, access), pk, posted_number(request, "die"))
            messages.info(request, access.campaign.journal.latest("number").text)
    return redirect("no-rest-specialists", access.campaign.key, pk)


@campaign_view(organiser, FORMAT)
def options(request: HttpRequest, access: Access) -> HttpResponse:
    form = OptionsForm(posted(request), access.campaign.options)
    if submit(form, lambda data: services.set_options(asked(request, access), data["games"], form.alliances)):
        return redirect(access.campaign)
    return campaign_form(request, access, form, "Length and sides", "Save")


@campaign_view(organiser, FORMAT)
def import_sheet(request: HttpRequest, access: Access) -> HttpResponse:
    lead = "CSV or xlsx with the columns game, aspect, player, opponent, result, player_bonus and opponent_bonus."
    return transfer.import_page(
        request, access, ("round", "aspect", "player", "opponent", "result"), services.import_sheet, lead
    )


@campaign_view(anyone, FORMAT)
def export(request: HttpRequest, access: Access, extension: str) -> HttpResponse:
    rows = transfer.result_rows(war_of(access.campaign).snapshot, ("bonus", "vp"), aspects=True)
    return table_download(rows, f"{access.campaign} results", extension)
