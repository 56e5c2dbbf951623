"""Actions on seats. Who belongs is kept on the record, and undo leaves it alone."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from campaigns.access import Access, Request, member, organiser
from campaigns.door import Action, act
from campaigns.formats import format_of
from campaigns.matches.sheets import BYE
from campaigns.models import MAX_PROBLEMS_KEPT, MAX_SEAT_NAME, Enlistment, Invite, JournalEntry, Seat
from campaigns.seats import looks
from campaigns.services import destroy
from players.models import Invitation, Player
from rosters.models import Figure as FigureRow
from rosters.models import Roster as RosterRow
from rules.keys import keyed, new_key
from rules.roster import Problem, Roster
from rules.roster_size import check_playable
from rules.values import RowErrors, RuleError
from rules.words import listed

RECORD = JournalEntry.Kind.RECORD
MAX_PLAYERS = 512
MAX_NAMES_LISTED = 8  # in the journal, which counts any more
MAX_PROBLEMS_LISTED = 3
PICKED = ", as organiser, picked it from "  # in the journal, where alerts look for it
CHOSEN = "An organiser chose it."  # likewise, for a roster that was not the player's own
# Lists of a campaign's people load every seat's problems.
LONGEST_PROBLEM = 600
ROOM_FOR_A_NUMBER = 10  # at the end of a name, to tell it from one that is taken


def _checked_inside(access: Access) -> bool:
    """The rule for an action that has to read a row before it can tell who may take it."""
    return True


@contextmanager
def on_seat(request: Request, pk: int, kind: JournalEntry.Kind = RECORD) -> Iterator[tuple[Action, Seat]]:
    """An action by the seat's holder or by an organiser."""
    with act(request, _checked_inside, kind=kind, scope=f"seat:{pk}") as action:
        seat = get_object_or_404(action.campaign.seats.select_related("enlistment"), pk=pk)
        action.require(action.access.acts_for(seat))
        yield action, seat


def seat_newcomers(action: Action, seats: list[Seat]) -> None:
    """Save new seats, if their names are free and the format has room."""
    present = list(action.campaign.seats.all())
    players = [seat for seat in present + seats if seat.plays]
    if len(players) > MAX_PLAYERS:
        raise RuleError(f"A campaign has at most {MAX_PLAYERS} players.")

    taken = {seat.name.casefold() for seat in present}
    _require_usable([seat.name for seat in seats], taken)
    for seat in seats:
        seat.campaign = action.campaign
        if seat.plays:
            format_of(action.campaign).admit(action.campaign, seat)
        action.create(seat)


def _require_usable(names: list[str], taken: set[str]) -> None:
    """Refuses with the faults of all of them."""
    faults = []
    for name in names:
        try:
            _require_free(name, taken)
        except RuleError as error:
            faults.append(str(error))
        if len(name) > MAX_SEAT_NAME:
            faults.append(f"{name[:30]}… is too long for a name.")
        taken = taken | {name.casefold()}
    if faults:
        refusal = RowErrors(list(dict.fromkeys(faults)))
        refusal.field = "name"
        raise refusal


def _folded_names(seats: QuerySet[Seat]) -> set[str]:
    return {name.casefold() for name in seats.values_list("name", flat=True)}


def _require_free(name: str, taken: set[str]) -> None:
    if name.casefold() in taken or name.casefold() == BYE:
        raise RuleError(f"The name {name} is taken. Choose another.", "name")


def add_players(request: Request, names: Iterable[str]) -> None:
    """Seats with no account, which organisers act for."""
    with act(request, organiser, kind=RECORD, scope="newcomers") as action:
        seats = [Seat(name=name) for name in names]
        seat_newcomers(action, seats)
        if len(seats) > MAX_NAMES_LISTED:
            action.say(f"Added {len(seats)} players.")
        elif seats:
            action.say(f"Added {listed(seat.name for seat in seats)}.")


def invite(request: Request, *, plays: bool = True, seat: int | None = None) -> Invite:
    """A link for players, for spectators, or to hand over a seat. Asking again gives the same link."""
    any_version = replace(request, version=None)
    with act(any_version, organiser, kind=RECORD, scope="invites") as action:
        offered = get_object_or_404(action.campaign.seats, pk=seat, player=None) if seat else None
        existing = action.campaign.invites.filter(plays=plays, seat=offered).first()
        if existing:
            return existing

        if offered:
            action.say(f"Made a link to hand over {offered}'s seat.")
        elif plays:
            action.say("Made a link for players.")
        else:
            action.say("Made a link for spectators.")
        invitation = Invitation.objects.create(for_campaign=True)
        return action.campaign.invites.create(invitation=invitation, plays=plays, seat=offered)


def inviter(link: Invite) -> str:
    """Who made the link: `invite` journals it straight after, under the same lock. Empty if no entry says."""
    since = link.campaign.journal.filter(scope="invites", when__gte=link.invitation.created)
    return since.order_by("number").values_list("who", flat=True).first() or ""


def revoke(request: Request, pk: int) -> None:
    with act(request, organiser, kind=RECORD, scope="invites") as action:
        deleted, _ = Invitation.objects.filter(invite__campaign=action.campaign, invite=pk).delete()
        if deleted:
            action.say("Withdrew a link.")


def join(player: Player, link: Invite, name: str = "") -> None:
    """Follow a link: take over its seat, take a new one, or turn from a spectator into a player."""
    with act(Request(link.campaign, player), _checked_inside, kind=RECORD, scope="joining") as action:
        link = get_object_or_404(Invite, pk=link.pk)  # it may have been revoked while we waited for the lock
        if link.seat:
            _take_over(action, link.seat, player)
            link.invitation.delete()
        else:
            take_a_seat(action, player, name or free_name(action, str(player)), plays=link.plays)


def take_a_seat(action: Action, player: Player, name: str, *, plays: bool) -> None:
    """For the player who is acting. A spectator keeps the seat that they have, and its name."""
    own = action.access.seat
    if own is None:
        seat = Seat(player=player, name=name, plays=plays)
        seat_newcomers(action, [seat])
        role = "player" if seat.plays else "spectator"
        action.say(f"{seat} joined as a {role}.")
    elif plays and not own.plays:
        _set_playing(action, own, plays=True)


def _take_over(action: Action, seat: Seat, player: Player) -> None:
    own = action.access.seat
    if own:
        if own.plays or own.organises:
            raise RuleError("You have a seat here already, so you cannot take over another.")
        action.delete(own)  # a spectator's
    action.update(seat, player=player)
    action.say(f"{own or 'A newcomer'} took over {seat}'s seat.")


def free_name(action: Action, wanted: str) -> str:
    """The name, with a number after it if that is taken."""
    taken = _folded_names(action.campaign.seats.all())
    stem = wanted[: MAX_SEAT_NAME - ROOM_FOR_A_NUMBER]
    name = stem
    number = 1
    while name.casefold() in taken:
        number += 1
        name = f"{stem} {number}"
    return name


def change(request: Request, pk: int, name: str, **roles: bool | int | None) -> None:
    """Anyone can rename their own seat. `organises`, `plays` and `side` are for organisers."""
    with on_seat(request, pk) as (action, seat):
        if name != seat.name:
            _require_free(name, _folded_names(action.campaign.seats.exclude(pk=pk)))
            action.say(f"{seat} is now called {name}.")
            action.update(seat, name=name)

        changed = {role: value for role, value in roles.items() if value != getattr(seat, role)}
        if changed:
            action.require(action.access.organises)
        if "organises" in changed:
            _keep_an_organiser(seat)
            action.update(seat, organises=changed["organises"])
            action.say(f"{seat} is {'now' if seat.organises else 'no longer'} an organiser.")
        if "plays" in changed:
            _set_playing(action, seat, plays=bool(changed["plays"]))
        if changed.get("side") is not None and seat.plays:
            _require_no_games(seat)
            action.update(seat, side=changed["side"])
            action.say(f"{seat} changed sides.")


def _set_playing(action: Action, seat: Seat, plays: bool) -> None:
    _require_no_games(seat)
    draft = Seat(name=seat.name)  # `admit` sets a side, and the real seat must change only through `update`
    if plays:
        format_of(action.campaign).admit(action.campaign, draft)
    action.update(seat, plays=plays, side=draft.side)
    action.say(f"{seat} is {'now' if plays else 'no longer'} a player.")


def set_dropped(request: Request, pk: int, dropped: bool) -> None:
    with on_seat(request, pk, JournalEntry.Kind.ACTION) as (action, seat):
        if not format_of(action.campaign).drops:
            raise RuleError("No one can drop out of this kind of campaign.")
        if seat.dropped != dropped:
            action.update(seat, dropped=dropped)
            action.say(f"{seat} dropped out." if dropped else f"{seat} rejoined.")


def remove(request: Request, pk: int) -> None:
    """A seat that has played keeps its results and loses only its account."""
    with on_seat(request, pk) as (action, seat):
        _keep_an_organiser(seat)
        Invitation.objects.filter(invite__seat=seat).delete()
        action.say(f"{seat} left the campaign.")
        if _has_games(seat) or _holds_the_companys_experience(seat):
            action.update(seat, player=None, organises=False, dropped=format_of(action.campaign).drops)
        else:
            action.delete(seat)


def vacate(player: Player) -> None:
    """Before an account is deleted: pass on its campaigns, or delete those that no one else is in."""
    for seat in player.seats.select_related("campaign"):
        with act(Request(seat.campaign, player), member, kind=RECORD, scope=f"seat:{seat.pk}") as action:
            others = action.campaign.seats.exclude(player=None).exclude(pk=seat.pk)
            heir = others.order_by("-organises", "-plays", "pk").first()
            if heir is None:
                destroy(action.campaign)
                continue
            action.update(seat, player=None, organises=False)
            action.say(f"{seat}'s account was deleted.")
            if not heir.organises:
                action.update(heir, organises=True)
                action.say(f"{heir} is now the organiser.")


def rosters_of(seat: Seat) -> QuerySet[RosterRow]:
    """What an organiser may pick from for a player: their current rosters for the campaign's game."""
    if not seat.plays or seat.player_id is None or not _joined_to_play(seat):
        return RosterRow.objects.none()
    current = RosterRow.objects.filter(owner=seat.player_id, archived=False, preview=False)
    return current.filter(game=seat.campaign.game).order_by("-changed")


def _joined_to_play(seat: Seat) -> bool:
    """Whether its holder accepted an invitation to play, which says what organisers will see.

    An organiser can make a player of anyone who has a seat, so `plays` alone is no consent.
    """
    for changes in seat.campaign.journal.filter(scope="joining").values_list("changes", flat=True):
        for change in changes:
            if change["model"] == Seat._meta.label_lower and change["pk"] == seat.pk:
                after = change["after"] or {}
                took_it_over = change["before"] is not None and "player_id" in after
                if took_it_over or after.get("plays"):
                    return True
    return False


def without_private_keys(action: Action, seat: Seat, roster: Roster) -> Roster:
    """A figure's key brings its player's portrait and history with it, and a file can claim any key.

    So when someone else gives the seat a roster, each key of its player's is replaced, unless the seat has it
    already or an organiser could pick its roster anyway.
    """
    if seat.player is None or seat == action.access.seat:
        return roster
    figures = FigureRow.objects.values_list("key", flat=True)
    private = set(figures.filter(roster__owner=seat.player))
    private |= set(seat.player.pictures.values_list("subject", flat=True))
    private -= set(figures.filter(roster__in=rosters_of(seat)))
    if private.isdisjoint(figure.key for figure in roster.figures):
        return roster
    private -= looks.every_key_of(seat)
    return roster.with_each_figure(
        lambda number, figure: figure.but(key=new_key()) if figure.key in private else figure
    )


def enlist(request: Request, pk: int, roster: Roster, *, picked: bool = False) -> None:
    """`picked` is for a roster that an organiser took from `rosters_of` the seat."""
    with on_seat(request, pk, JournalEntry.Kind.ACTION) as (action, seat):
        if not seat.plays or roster.game != action.campaign.game:
            raise RuleError("Only a player enlists, and only a roster for this game.", "roster")
        if seat.enlisted and _has_games(seat) and not action.access.organises:
            raise RuleError("Your games have begun, so only an organiser can replace your roster.", "roster")
        format_of(action.campaign).may_enlist(seat)
        roster = without_private_keys(action, seat, roster)
        freeze(action, seat, roster, format_of(action.campaign).check(seat, roster))
        looks.follow(action, seat, roster)
        if picked:
            action.say(f"{action.access.name}{PICKED}{seat}'s rosters.")
        elif not action.access.speaks_for(seat):
            action.say(CHOSEN)


def freeze(action: Action, seat: Seat, roster: Roster, problems: list[Problem]) -> None:
    """Keep a copy of the roster as the seat's own, in place of any that it had."""
    check_playable(roster)
    roster = keyed(roster.without_purchases())
    fields = {
        "name": roster.name,
        "points": roster.total,
        "roster": roster.plain(),
        "accepted": not problems,
        "problems": [problem.message[:LONGEST_PROBLEM] for problem in problems[:MAX_PROBLEMS_KEPT]],
    }
    if seat.enlisted:
        action.update(seat.enlisted, **fields)
    else:
        action.create(Enlistment(seat=seat, **fields))
    warning = f", which is {seat.enlistment.fault}" if problems else ""
    action.say(f"{seat} enlisted {roster.name}, {roster.total} points{warning}.")


def accept(request: Request, pk: int) -> None:
    """Allow a roster that is not legal."""
    with on_seat(request, pk, JournalEntry.Kind.ACTION) as (action, seat):
        action.require(action.access.organises)
        enlisted = seat.enlisted
        if enlisted and not enlisted.accepted:
            action.update(enlisted, accepted=True)
            problems = " ".join(enlisted.findings[:MAX_PROBLEMS_LISTED])
            action.say(f"Accepted {seat}'s roster although it is {enlisted.fault}. {problems}")


def _has_games(seat: Seat) -> bool:
    return seat.campaign.matches.filter(Q(home=seat) | Q(away=seat)).exists()


def _holds_the_companys_experience(seat: Seat) -> bool:
    """Deleting that seat would take the advances and injuries of figures that the others still play with."""
    company = format_of(seat.campaign).company if seat.campaign.experience else None
    return company is not None and company.seat(seat.campaign) == seat.pk


def _require_no_games(seat: Seat) -> None:
    if _has_games(seat):
        raise RuleError(f"{seat} has games already, so that cannot change.")


def _keep_an_organiser(seat: Seat) -> None:
    others = seat.campaign.seats.filter(organises=True).exclude(pk=seat.pk).exclude(player=None)
    if seat.organises and not others.exists():
        raise RuleError("A campaign needs an organiser. Make someone else one first.")
