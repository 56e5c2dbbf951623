"""A figure's page, as it is reached from a campaign or from a roster, and the form for its player's words."""

from collections.abc import Sequence
from typing import NamedTuple

from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from campaigns import careers
from campaigns.access import Access, anyone, asked, campaign_view, participant
from campaigns.formats import Context, format_of
from campaigns.models import Seat
from campaigns.pages import campaign_form, campaign_page, require
from campaigns.registry import PACKAGES
from campaigns.seats.albums import album_of
from campaigns.seats.looks import may_change
from players.auth import signed_in, viewer
from rosters import albums, store
from rosters.views.common import viewers_roster, visible_roster
from rules.experience.figures import changed
from rules.news import team_name
from rules.roster import Figure, Roster
from ui.addresses import address
from ui.forms import Data, posted, submit
from ui.pages import form_page
from ui.rows import select_or_404
from veterans import histories, words
from veterans.histories import History, Tour
from veterans.views.previews import figure_preview
from veterans.words import WordsForm

GAMES_PER_PAGE = 30
MOST_ALIKE = 40
IS_FIRST = """
    AND campaigns_seat.id = (SELECT MIN(id) FROM campaigns_seat other WHERE campaign_id = campaigns_seat.campaign_id)
"""


class Subject(NamedTuple):
    """Whom a page is about."""

    name: str
    figure: Figure | None  # None once it has left its roster
    number: int = 0
    alike: Sequence[tuple[int, str]] = ()  # the numbers and keys of the figures that share its name


def _in_roster(roster: Roster | None, key: str) -> Subject | None:
    placed = list(roster.placed()) if roster else []
    for number, _, figure in placed:
        if figure.key == key:
            alike = [(each.number, each.figure.key) for each in placed if each.figure.title == figure.title]
            return Subject(figure.title, figure, number, alike if 1 < len(alike) <= MOST_ALIKE else ())
    return None


def _about(request: HttpRequest, subject: Subject, key: str, history: History) -> Context:
    """What the page shows, whichever way it was reached."""
    games = [(tour, *each) for tour in history.tours for each in reversed(tour.entries)]
    return {
        "title": subject.name,
        "subject": subject,
        "key": key,
        "history": history,
        "totals": history.totals,
        "games": games,
        "page": Paginator(games, GAMES_PER_PAGE).get_page(request.GET.get("page")),
    }


# In a campaign


class Found(NamedTuple):
    seat: Seat
    subject: Subject
    history: History
    tour: Tour | None  # in this campaign

    @property
    def is_dead(self) -> bool:
        return bool(self.tour and self.tour.record.death)


def _find(access: Access, pk: int, key: str) -> Found:
    campaign = access.campaign
    if campaign.format not in PACKAGES:
        raise Http404
    format = format_of(campaign)
    where = "campaign_id = %s AND campaigns_seat.id = %s"
    if not format.shared:  # its players share the first one's figures
        where += IS_FIRST
    seat = select_or_404(Seat, where, campaign.pk, pk, related=("enlistment",))
    seat.campaign = campaign
    history = histories.of_seats_figure(campaign, seat, key, access.player)
    tour = history.tour_with(seat)

    subject = _in_roster(format.roster(seat), key)
    if subject is None and (figure := _out_of_the_roster(seat, key)):
        subject = Subject(figure.title, figure, tour.record.number if tour else 0)
    if subject is None and tour:
        subject = Subject(tour.record.name, None, tour.record.number)
    if subject is None:
        raise Http404
    return Found(seat, subject, history, tour)


def _out_of_the_roster(seat: Seat, key: str) -> Figure | None:
    """One that the format keeps for itself, or one of the dead, as its advances and injuries have left it."""
    campaign = seat.campaign
    kept = format_of(campaign).figure
    conditions = careers.conditions_in(campaign, [seat.pk])[seat.pk]
    if kept is None:
        dead_too = _in_roster(careers.seasoned(seat, conditions), key)
        return dead_too.figure if dead_too else None
    figure = kept(seat, key)
    return changed(campaign.game, figure, conditions[key]) if figure and key in conditions else figure


@campaign_view(anyone)
def in_campaign(request: HttpRequest, access: Access, pk: int, figure: str) -> HttpResponse:
    campaign = access.campaign
    found = _find(access, pk, figure)
    seat = found.seat
    album = album_of(campaign, seat)
    is_serving = found.subject.figure and not found.is_dead
    context = _about(request, found.subject, figure, found.history)
    context |= {
        "seat": seat,
        "album": album,
        "biography": words.biography_of(seat.player_id, figure, access.player),
        "fallen_in": found.tour if found.is_dead else None,
        "writes_biography": seat == access.seat,
        "photo_url": album.form_address(figure) if is_serving and may_change(access, seat) else "",
        "writes_epitaph": found.is_dead and access.acts_for(seat),
        "words_url": address("seat-words", campaign.key, pk, figure),
        "link_preview": figure_preview(
            found.subject.name, campaign, found.history.totals, album.portrait_address(figure)
        ),
    }
    if format_of(campaign).shared:
        team = team_name(seat.name, str(seat.enlisted or ""))
        context["kicker"] = f"{seat} · {team}" if team else seat.name
        context["back"] = address("seat", campaign.key, pk)
    return campaign_page(request, access, "veterans/figure.html", **context)


@campaign_view(participant)
def words_in_campaign(request: HttpRequest, access: Access, pk: int, figure: str) -> HttpResponse:
    """An organiser can write or remove an epitaph, but a biography is its player's alone."""
    found = _find(access, pk, figure)
    require(access.acts_for(found.seat))
    back = address("seat-record", access.campaign.key, pk, figure)
    is_own = found.seat == access.seat
    epitaph = found.tour.epitaph if found.tour and found.is_dead else None
    if epitaph is None and not is_own:
        return redirect(back)
    written = words.biography_of(found.seat.player_id, figure, access.player)
    form = WordsForm(posted(request), written, with_biography=is_own, epitaph=epitaph)

    def save(data: Data) -> None:
        if "epitaph" in request.POST and data.get("epitaph", epitaph) != epitaph:
            words.write_epitaph(asked(request, access), pk, figure, data["epitaph"])
        if is_own and "biography" in request.POST:
            words.write_biography(signed_in(request), figure, data["biography"], data["private"])

    if submit(form, save):
        return redirect(back)
    return campaign_form(
        request, access, form, "In your own words", "Save", kicker=found.subject.name, back=back
    )


# In a roster


def in_roster(request: HttpRequest, key: str, figure: str) -> HttpResponse:
    roster, mine = visible_roster(request, key)
    subject = _in_roster(store.load(roster), figure)
    if subject is None:
        raise Http404
    player = viewer(request)
    history = histories.of_players_figure(roster.owner_id, roster.game, figure, player)
    album = albums.album_of(roster)
    latest = history.tours[0] if history.tours else None
    context = _about(request, subject, figure, history)
    context |= {
        "kicker": roster.name,
        "back": roster.get_absolute_url(),
        "album": album,
        "biography": words.biography_of(roster.owner_id, figure, player),
        "fallen_in": latest if latest and latest.record.death else None,
        "writes_biography": mine,
        "photo_url": album.form_address(figure) if mine else "",
        "words_url": address("roster-words", roster.key, figure),
    }
    if roster.shared:
        portrait = album.portrait_address(figure)
        context["link_preview"] = figure_preview(subject.name, roster.name, history.totals, portrait)
    return render(request, "veterans/figure.html", context)


@login_required
def words_in_roster(request: HttpRequest, key: str, figure: str) -> HttpResponse:
    roster = viewers_roster(request, key)
    named = roster.figures.filter(key=figure).first()
    if named is None:
        raise Http404
    player = signed_in(request)
    written = words.biography_of(player.pk, figure, player)
    form = WordsForm(posted(request), written, with_biography=True, epitaph=None)
    back = address("roster-record", roster.key, figure)
    if submit(form, lambda data: words.write_biography(player, figure, data["biography"], data["private"])):
        return redirect(back)
    return form_page(request, form, "In your own words", "Save", back, kicker=str(named))
