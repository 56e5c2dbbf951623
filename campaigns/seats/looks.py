"""Keeping a seat's colour and pictures in step with its roster's. `albums` reads them."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress

from django.db.models import Count, Q, QuerySet
from pydantic import ValidationError

from campaigns.access import Access, Request
from campaigns.door import Action, act
from campaigns.formats import format_of
from campaigns.models import JournalEntry, Photo, Printout, Seat
from campaigns.registry import PACKAGES
from pictures import services as pictures
from pictures.models import Picture
from pictures.pages import Subject, subjects_of
from pictures.services import Choice, Slot
from players.models import Player
from rosters.models import Figure as FigureRow
from rosters.models import Roster as RosterRow
from rules.colours import PALETTE
from rules.roster import Roster
from rules.values import RuleError
from ui.keys import new_key

RECORD = JournalEntry.Kind.RECORD
KEYS_COMPARED = 200  # which is plenty to tell one of a player's rosters from another


def follow(action: Action, seat: Seat, roster: Roster) -> None:
    """Note where a roster that is being enlisted came from: its player's rosters, or the acting organiser's."""
    actor = action.access.player
    owners = [pk for pk in (seat.player_id, actor.pk if actor else None) if pk]
    source = _source_of(roster, owners)
    if source is None or source.key == seat.source:
        return
    painter = None if source.owner_id == seat.player_id else source.owner_id
    action.update(seat, source=source.key, painter_id=painter, colour=_colour_for(seat, source))


def _source_of(roster: Roster, owners: list[int]) -> RosterRow | None:
    keys = [figure.key for figure in roster.figures[:KEYS_COMPARED]]
    rows = RosterRow.objects.filter(owner__in=owners, preview=False, figures__key__in=keys)
    candidates = rows.annotate(shared_figures=Count("figures")).order_by("archived", "-changed")
    return max(candidates, key=lambda row: (row.shared_figures, row.name == roster.name), default=None)


def _colour_for(seat: Seat, source: RosterRow) -> str:
    """A colour that its owner chose always follows a roster. Any other gives way if it is taken."""
    if source.colour:
        return source.colour
    others = Seat.objects.filter(campaign=seat.campaign_id, plays=True).exclude(pk=seat.pk).only("colour")
    taken = Counter(other.shown_colour for other in others)
    return min([source.shown_colour, *PALETTE], key=lambda colour: taken[colour]).name


def follow_restyling(roster: RosterRow, *, recoloured: bool) -> None:
    """After its owner has changed a roster's photo or colour."""
    _link_earlier_seats(roster)
    if not recoloured:
        return
    for seat in seats_showing(roster.owner_id).filter(source=roster.key).exclude(colour=roster.colour):
        with act(Request(seat.campaign, roster.owner), _always, kind=RECORD, scope=_scope(seat)) as action:
            _recolour(action, seat, roster.colour)


def _link_earlier_seats(roster: RosterRow) -> None:
    """Those that enlisted before seats noted their source. It changes no fact, so it is not journalled."""
    keys = set(roster.figures.values_list("key", flat=True))
    for seat in seats_showing(roster.owner_id).filter(source="", campaign__game=roster.game):
        with suppress(ValidationError):  # a damaged campaign must not keep its player from their own roster
            if any(subject.key in keys for subject in figures_of(seat)):
                Seat.objects.filter(pk=seat.pk).update(source=roster.key)


def _always(access: Access) -> bool:
    return True


def _scope(seat: Seat) -> str:
    return f"look:{seat.pk}"


def _recolour(action: Action, seat: Seat, colour: str) -> None:
    """It is an action, so that whatever is remembered of the standings is renewed."""
    action.update(seat, colour=colour)
    action.say(f"{seat} changed colour to {colour}.")


def seats_showing(owner_id: int) -> QuerySet[Seat]:
    """Those that show this player's pictures."""
    seats = Seat.objects.filter(Q(player=owner_id) | Q(painter=owner_id), campaign__format__in=list(PACKAGES))
    # Campaigns are always locked in one order.
    return seats.select_related("campaign").order_by("campaign_id")


# From a campaign's own pages


def may_change(access: Access, seat: Seat) -> bool:
    return may_change_seat(access, seat.player_id, seat.painter_id)


def may_change_seat(access: Access, player_id: int | None, painter_id: int | None) -> bool:
    """A guest's pictures are one organiser's: whoever enlisted the roster, or else added the first."""
    if access.player is None:
        return False
    if player_id is not None:
        return player_id == access.player.pk
    return access.organises and painter_id in (None, access.player.pk)


def restyle(request: Request, pk: int, colour: str, choice: Choice) -> None:
    """The colour is for this campaign alone. An empty one is left as it is."""
    seat = _claim(request, pk, choice, colour, needs_source=True)
    _change_picture(request, Picture.Kind.ROSTER, seat.source, choice, seat)


def set_portrait(request: Request, pk: int, figure_key: str, choice: Choice) -> None:
    seat = _claim(request, pk, choice)
    _change_picture(request, Picture.Kind.PORTRAIT, figure_key, choice, seat)


def _claim(
    request: Request, pk: int, choice: Choice, colour: str = "", *, needs_source: bool = False
) -> Seat:
    """Make the seat show the pictures of whoever is asking."""
    with act(request, _always, kind=RECORD, scope=f"look:{pk}") as action:
        seat = action.campaign.seats.get(pk=pk)
        action.require(may_change(action.access, seat))
        if colour and colour != seat.colour:
            _recolour(action, seat, colour)
        if choice.photo and seat.player_id is None and seat.painter_id is None:
            action.update(seat, painter=request.player)
            action.say(f"Began adding photos for {seat}.")
        if choice.photo and needs_source and not seat.source:
            action.update(seat, source=new_key())
            action.say(f"{seat}'s roster has a photo.")
        return seat


def _change_picture(request: Request, kind: Picture.Kind, subject: str, choice: Choice, seat: Seat) -> None:
    assert request.player
    slot = Slot(kind, subject, request.player.pk)
    if choice.remove and seat.painter_id not in (None, request.player.pk) and not slot.pictures.exists():
        raise RuleError(
            "That photo is an organiser's, so you cannot remove it. Add your own in its place.", "photo"
        )
    pictures.change(slot, choice, request.player)


# Which figures a seat has


def figures_of(seat: Seat) -> list[Subject]:
    return subjects_of(format_of(seat.campaign).figures(seat))


def former_figures_of(seat: Seat) -> list[Subject]:
    """Those that it has fielded. They may have left its roster since, and still have a service record."""
    subjects = [Subject(*row) for row in seat.casualties.values_list("figure_key", "name", "number")]
    for lineup in seat.lineups.all():
        subjects += [Subject(key, name, number) for number, (key, name) in enumerate(lineup.names.items(), 1)]
    return subjects


def every_key_of(seat: Seat) -> set[str]:
    return {subject.key for subject in figures_of(seat) + former_figures_of(seat)}


def find_figure(seat: Seat, key: str, figures: Sequence[Subject]) -> Subject | None:
    found = [subject for subject in figures if subject.key == key]
    found = found or [subject for subject in former_figures_of(seat) if subject.key == key]
    return found[0] if found else None


# Removing


def forget_unused(owner: Player) -> None:
    """Delete a player's pictures that none of their rosters and none of their campaigns shows."""
    own_figures = FigureRow.objects.filter(roster__owner=owner).values("key")
    spare_portraits = Q(kind=Picture.Kind.PORTRAIT) & ~Q(subject__in=own_figures)
    spare_photos = Q(kind=Picture.Kind.ROSTER) & ~Q(subject__in=owner.rosters.values("key"))
    spare = list(owner.pictures.filter(spare_portraits | spare_photos))
    if not spare:
        return
    shown = set()
    for seat in seats_showing(owner.pk):
        shown.add(seat.source)
        shown |= every_key_of(seat)
    for picture in spare:
        if picture.subject not in shown:
            picture.delete()


def drop_printouts(owner_id: int) -> None:
    """The finished chronicles that may hold a player's pictures. They are made again on demand."""
    campaigns = seats_showing(owner_id).values("campaign_id")
    Printout.objects.filter(campaign__in=campaigns, round=0).exclude(file="").delete()


def delete_report_photos(player: Player) -> None:
    """Before their account is deleted. A photo from before uploaders were noted is its report's author's."""
    photos = Photo.objects.filter(Q(uploader=player) | Q(uploader=None, report__seat__player=player))
    Printout.objects.filter(campaign__in=photos.values("report__campaign")).exclude(file="").delete()
    photos.delete()
