"""One seat's figures: their rolls, choices and careers, and their cards."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from campaigns.access import Access, anyone, asked, campaign_view, organiser, participant
from campaigns.formats import format_of
from campaigns.matches.fielding import for_next_game
from campaigns.models import Seat
from campaigns.pages import campaign_form, campaign_page, require
from campaigns.seats.albums import album_of
from campaigns.services import may_undo
from campaigns.undoing import offer_undo
from missions.pdf.cards import all_cards
from missions.views import paper_or_404
from players.limits import limited
from rosters.views.pages import figure_keys
from rules.experience.figures import with_conditions
from rules.identical import grouped
from rules.roster import Roster
from ui.addresses import address
from ui.forms import posted, submit
from ui.pages import download
from ui.refusals import posted_number, refusal_as_message
from ui.rows import attach, select_or_404
from veterans.experience import rolling, teams
from veterans.experience.forms import GiveXpForm, OverruleForm, OwnDiceForm
from veterans.experience.teams import Team


def _team_url(access: Access, pk: int) -> str:
    return address("experience-team", access.campaign.key, pk)


def _team_or_404(access: Access, pk: int) -> Team:
    team = teams.team_of(access.campaign, pk)
    if team is None:
        raise Http404
    return team


def _way_back(access: Access, organisers: list[str]) -> str:
    """Who can take a roll back. One with an opponent cannot, or they could roll until they liked it."""
    if access.organises:
        return "As an organiser, you can undo or overrule a roll."
    if may_undo(access):  # among friends who share one side
        return "You can undo a roll, and an organiser can overrule one."
    names = f" Ask {' or '.join(organisers)}." if organisers else ""
    return f"An organiser can undo or overrule a roll, such as a mistyped one.{names}"


@campaign_view(anyone)
def page(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    campaign = access.campaign
    if not campaign.experience:  # an alert may lead here after it was turned off
        return redirect("experience", campaign.key)
    found = teams.team_and_organisers(campaign, pk)
    if found is None:
        raise Http404
    team, organisers = found
    own = teams.may_roll_for(access, team.seat)
    veterans = team.veterans
    dues = teams.dues_of(veterans)
    form = OwnDiceForm(posted(request), team.tables, dues)
    if form.is_bound:
        require(own)
    only_own = "own" in request.POST
    if submit(form, lambda data: rolling.roll(asked(request, access), pk, data, only_own=only_own)):
        offer_undo(request, access, request.path, f"Rolled for {team.seat}'s figures.")
        return redirect(request.path)

    has_company = format_of(campaign).company is not None
    fresh = teams.fresh_rolls(veterans, may_act=own)
    return campaign_page(
        request,
        access,
        "experience/team.html",
        title="The retinue's experience" if has_company else f"{team.seat}'s figures",
        seat=team.seat,
        own=own,
        way_back=_way_back(access, organisers),
        form=form,
        dues=dues,
        fresh=fresh,
        unchosen=[each for each in fresh if each.may_choose and each.mark.value.awaits_choice],
        has_fates=has_company,
        stand_in=None if has_company else team.stand_in,
        veterans=veterans,
        album=album_of(campaign, team.seat),
        places=team.places_to_fill,
        buys_recruits=any(each.figure.is_dead for each in veterans) and not team.tables.free_recruits,
    )


@require_POST
@campaign_view(participant)
def choose(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    mark = posted_number(request, "mark") or 0
    choice = posted_number(request, "choice")
    with refusal_as_message(request):
        rolling.choose(asked(request, access), pk, mark, -1 if choice is None else choice)
    return redirect(f"{_team_url(access, pk)}#roll-{mark}")


@require_POST
@campaign_view(participant)
def recruit(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    with refusal_as_message(request):
        rolling.recruit(asked(request, access), pk)
        offer_undo(request, access, _team_url(access, pk))
    return redirect(_team_url(access, pk))


@campaign_view(organiser)
def overrule(request: HttpRequest, access: Access, pk: int, mark: int) -> HttpResponse:
    team = _team_or_404(access, pk)
    back = _team_url(access, pk)
    row = next((each for each in team.marks if each.pk == mark), None)
    if row is None or row.value.kind == "xp":
        raise Http404
    form = OverruleForm(posted(request), team.tables.table(row.value.kind))
    if submit(form, lambda data: rolling.overrule(asked(request, access), pk, mark, **data)):
        offer_undo(request, access, back)
        return redirect(back)
    lead = f"{team.seat}'s {row.name} has {row.value.name}. {row.value.meaning}"
    return campaign_form(request, access, form, "Overrule a roll", "Overrule", lead=lead, back=back)


@campaign_view(organiser)
def give_xp(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    team = _team_or_404(access, pk)
    back = _team_url(access, pk)
    form = GiveXpForm(posted(request), [each for each in team.veterans if not each.figure.is_dead])
    if submit(form, lambda data: rolling.give_xp(asked(request, access), pk, **data)):
        offer_undo(request, access, back)
        return redirect(back)
    lead = "For what the site cannot count. The journal will say so."
    return campaign_form(
        request, access, form, "Give or take XP", "Give it", lead=lead, back=back, creates=True
    )


def _for_cards(access: Access, pk: int) -> tuple[Seat, Roster]:
    """The figures of the seat's next game, so that their numbers are those of its briefing."""
    campaign = access.campaign
    where = "campaign_id = %s AND campaigns_seat.id = %s"
    seat = select_or_404(Seat, where, campaign.pk, pk, related=("enlistment",))
    attach(seat, campaign=campaign)
    if format_of(campaign).company:
        team = _team_or_404(access, pk)
        roster = team.enlisted and with_conditions(team.enlisted, teams.conditions_from(team.marks))
    else:
        roster = for_next_game(seat)
    if roster is None:
        raise Http404
    return seat, roster


@campaign_view(anyone)
def cards(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    seat, roster = _for_cards(access, pk)
    return campaign_page(
        request,
        access,
        "experience/cards.html",
        seat=seat,
        roster=roster,
        cards=grouped(roster.placed()),
        keys=figure_keys(roster),
        album=album_of(access.campaign, seat),
    )


@campaign_view(anyone)
@limited("pdf")
def cards_pdf(request: HttpRequest, access: Access, pk: int, paper: str) -> HttpResponse:
    seat, roster = _for_cards(access, pk)
    pdf = all_cards(roster, paper_or_404(paper), album_of(access.campaign, seat))
    return download(pdf.content, f"{roster.name} cards", "pdf", inline=True)
