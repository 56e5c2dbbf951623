"""A No Rest campaign's pages."""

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
from campaigns.matches.finding import own_match
from campaigns.models import Match
from campaigns.pages import campaign_form, campaign_page, previewed, require
from campaigns.seats.views import own_seat
from campaigns.undoing import offer_undo, tell_saved
from formats.no_rest import overview, phones, services
from formats.no_rest.facts import Options
from formats.no_rest.forms import AspectForm, OptionsForm, SpecialistForm, StratagemForm
from formats.no_rest.steps import next_step
from formats.no_rest.war import picks_in, rolls_in, war_of
from players.auth import signed_in
from rosters.uploads import table_download
from rules.recon_squad import no_rest
from rules.recon_squad.stratagems import STRATAGEMS
from ui.forms import Data, die_field, posted, submit
from ui.pages import form_page
from ui.refusals import posted_number, refusal_as_message

FORMAT = "no-rest"


@login_required
def new(request: HttpRequest) -> HttpResponse:
    form = NewCampaignForm(posted(request))
    options = OptionsForm(posted(request))
    if form.is_valid() and options.is_valid():
        player = signed_in(request)
        games = options.cleaned_data["games"]
        campaign = services.start(
            player, form.campaign(player), games, options.alliances, plays=form.cleaned_data["plays"]
        )
        return redirect(campaign)
    title = "No Rest for the Weary"
    return form_page(
        request, form, title, "Create the campaign", reverse("home"), kicker="Recon Squad", more=options
    )


def page(request: HttpRequest, access: Access) -> HttpResponse:
    war = war_of(access.campaign)
    return campaign_page(
        request,
        access,
        "no_rest/campaign.html",
        step=next_step(access, war),
        rounds=overview.rounds(war),
        squads=overview.squads(war, access),
        series=overview.race(war),
        **overview.aspects_context(war),
    )


@campaign_view(participant, FORMAT)
def aspect(request: HttpRequest, access: Access) -> HttpResponse:
    war = war_of(access.campaign)
    if not war.can_begin_round:
        return moved_on(request, access)
    if not war.live:
        form = forms.Form(posted(request))
        title = "The first battle"
        button = "Begin with Combat"
    elif war.chooser is None:
        faces = [f"{face} · {name}" for face, name in enumerate(no_rest.ASPECTS.values(), 1)]
        form = forms.Form(posted(request))
        form.fields["die"] = die_field("Your own D3", faces)
        title = "Roll for the aspect"
        button = "Roll the D3"
    else:
        require(access.acts_for(*war.sides[war.chooser]))
        form = AspectForm(posted(request))
        title = f"{war.names[war.chooser]} chooses"
        button = "Fight for this"
    if submit(form, lambda data: services.begin(asked(request, access), **data)):
        return redirect(access.campaign)
    context = overview.aspects_context(war)
    return campaign_form(request, access, form, title, button, template="no_rest/aspect.html", **context)


@campaign_view(organiser, FORMAT)
def change_aspect(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    round = get_object_or_404(access.campaign.rounds, number=number)
    form = AspectForm(posted(request), initial=round.facts)

    def change(data: Data) -> None:
        services.change_aspect(asked(request, access), number, data["aspect"])

    context = previewed(request, access, form, change)
    if context is None:
        tell_saved(request, access, access.campaign.get_absolute_url())
        return redirect(access.campaign)
    return campaign_form(
        request, access, form, f"The aspect of round {number}", "Preview the change", **context
    )


def _own_stratagem(request: HttpRequest, access: Access, match: Match) -> HttpResponse:
    name = services.own_secret(access, match)
    if not name:
        messages.warning(request, "There is no secret stratagem that can be shown on this phone.")
        return redirect(match)
    text = STRATAGEMS[name].text
    return campaign_page(request, access, "no_rest/own_stratagem.html", match=match, name=name, text=text)


@never_cache
@campaign_view(participant, FORMAT)
def stratagem(request: HttpRequest, access: Access, pk: int, side: int) -> HttpResponse:
    match = own_match(access, pk)
    if "show" in request.GET:  # never the bare address, which Back leads to
        return _own_stratagem(request, access, match)
    form = StratagemForm(posted(request))
    if side not in services.to_pick(match) and not services.may_replace(access, match, side):
        return moved_on(request, access)
    seat = match.seats[side]
    if not phones.may_pick_for(access, seat):
        messages.warning(request, f"{seat} has not agreed to pick on another phone, so nothing was chosen.")
        return redirect(match)
    if submit(form, lambda data: services.pick(asked(request, access), pk, side, **data)):
        return redirect(match)
    lead = "No one sees this until both are in, and it cannot be changed."
    if seat != access.seat and seat.player_id:
        lead = f"No one sees this until both are in. Until then, {seat} can replace it from their own phone."
    title = f"{seat}'s stratagem"
    back = match.get_absolute_url()
    return campaign_form(request, access, form, title, "Lock it in", lead=lead, back=back)


@require_POST
@campaign_view(participant, FORMAT)
def skip(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    services.skip_stratagems(asked(request, access), pk)
    return redirect("match", access.campaign.key, pk)


@require_POST
@campaign_view(participant, FORMAT)
def phone(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    with refusal_as_message(request):
        phones.share(asked(request, access), pk, agreed="agree" in request.POST)
    return redirect("seat", access.campaign.key, pk)


@campaign_view(participant, FORMAT)
def specialists(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    seat = own_seat(access, pk)
    if not seat.plays:
        raise Http404
    war = war_of(access.campaign)
    owed = war.owed(seat)
    picks = len(picks_in(owed))
    roster = war.roster(seat)
    form = None
    if roster and picks:
        form = SpecialistForm(posted(request), roster)

        def designate(data: Data) -> None:
            services.designate(asked(request, access), pk, data["figure"].number, form.chosen)

        if submit(form, designate):
            more_owed = len(owed) > 1
            return redirect(request.path if more_owed else access.campaign)
    elif request.method == "POST":
        return moved_on(request, access)
    surplus = war.surplus(seat)
    return campaign_page(
        request,
        access,
        "no_rest/specialists.html",
        seat=seat,
        form=form,
        picks=picks,
        die=die_field("Your own D6").choices if rolls_in(owed) else None,
        awards=[(award, award in surplus) for award in war.awards[pk]],
    )


@require_POST
@campaign_view(participant, FORMAT)
def award(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    """The buttons of the specialists page: remove a trait, or roll for a second."""
    with refusal_as_message(request):
        award_pk = posted_number(request, "withdraw")
        if award_pk:
            services.withdraw(asked(request, access), pk, award_pk)
            offer_undo(request, access, reverse("no-rest-specialists", args=[access.campaign.key, pk]))
        else:
            services.roll_for_second(asked(request, access), pk, posted_number(request, "die"))
            messages.info(request, access.campaign.journal.latest("number").text)
    return redirect("no-rest-specialists", access.campaign.key, pk)


@campaign_view(organiser, FORMAT)
def options(request: HttpRequest, access: Access) -> HttpResponse:
    form = OptionsForm(posted(request), Options.of(access.campaign))
    if submit(form, lambda data: services.set_options(asked(request, access), data["games"], form.alliances)):
        return redirect(access.campaign)
    return campaign_form(request, access, form, "Length and sides", "Save")


@campaign_view(organiser, FORMAT)
def import_sheet(request: HttpRequest, access: Access) -> HttpResponse:
    lead = (
        "CSV or xlsx, with a row for each game: its aspect, the two players, the result and any bonus points."
    )
    return transfer.import_page(request, access, services.SHEET, services.import_sheet, lead)


@campaign_view(anyone, FORMAT)
def export(request: HttpRequest, access: Access, extension: str) -> HttpResponse:
    rows = transfer.result_rows(
        war_of(access.campaign).snapshot, ("bonus", "vp"), aspects=services.SHEET_ASPECTS
    )
    return table_download(rows, f"{access.campaign} results", extension)
