"""Actions on seats. Who belongs is kept on the record, and undo leaves it alone."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import count

from django.db.models import Q
from django.shortcuts import get_object_or_404

from campaigns.access import Request, member, organiser
from campaigns.door import Action, act
from campaigns.formats import format_of
from campaigns.models import Enlistment, Invite, JournalEntry, Seat
from campaigns.services import destroy
from players.models import Invitation, Player
from rules.keys import keyed
from rules.roster import Problem, Roster
from rules.values import RuleError
from rules.words import listed

RECORD = JournalEntry.Kind.RECORD
MAX_PLAYERS = 512


@contextmanager
def on_seat(request: Request, pk: int, kind: JournalEntry.Kind = RECORD) -> Iterator[tuple[Action, Seat]]:
    """An action by the seat's holder or by an organiser."""
    with act(request, lambda access: True, kind=kind, scope=f"seat:{pk}") as action:
        seat = get_object_or_404(action.campaign.seats.select_related("enlistment"), pk=pk)
        action.require(action.access.acts_for(seat))
        yield action, seat


def seat_newcomers(action: Action, seats: list[Seat]) -> None:
    """Save new seats, if their names are free and the format has room."""
    present = list(action.campaign.seats.all())
    taken = {seat.name.casefold() for seat in present}
    if sum(seat.plays for seat in (*present, *seats)) > MAX_PLAYERS:
        raise RuleError(f"A campaign has at most {MAX_PLAYERS} players.")
    for seat in seats:
        if seat.name.casefold() in taken or seat.name.casefold() == "bye":
            raise RuleError(f"The name {seat.name} is taken. Choose another.", "name")
        if len(seat.name) > 100:
            raise RuleError(f"{seat.name[:30]}… is too long for a name.", "name")
        taken.add(seat.name.casefold())
        seat.campaign = action.campaign
        if seat.plays:
            format_of(action.campaign).admit(action.campaign, seat)
        action.create(seat)


def add_players(request: Request, names: Iterable[str]) -> None:
    """Seats with no account, which organisers act for."""
    with act(request, organiser, kind=RECORD, scope="newcomers") as action:
        seats = [Seat(name=name) for name in names]
        seat_newcomers(action, seats)
        if seats:
            action.say(
                f"Added {listed(s.name for s in seats) if len(seats) < 9 else f'{len(seats)} players'}."
            )


def invite(request: Request, *, plays: bool = True, seat: int | None = None) -> Invite:
    with act(replace(request, version=None), organiser, kind=RECORD, scope="invites") as action:
        held = get_object_or_404(action.campaign.seats, pk=seat, player=None) if seat else None
        if found := action.campaign.invites.filter(plays=plays, seat=held).first():
            return found
        action.say(
            f"Made a link to hand over {held}'s seat."
            if held
            else f"Made a link for {'players' if plays else 'spectators'}."
        )
        return action.campaign.invites.create(
            invitation=Invitation.objects.create(for_campaign=True), plays=plays, seat=held
        )


def revoke(request: Request, pk: int) -> None:
    with act(request, organiser, kind=RECORD, scope="invites") as action:
        if Invitation.objects.filter(invite__campaign=action.campaign, invite=pk).delete()[0]:
            action.say("Revoked a link.")


def join(player: Player, link: Invite, name: str = "") -> None:
    with act(Request(link.campaign, player), lambda access: True, kind=RECORD, scope="joining") as action:
        link = get_object_or_404(Invite, pk=link.pk)  # it may have been revoked while we waited for the lock
        own = action.access.seat
        if link.seat:
            if own and (own.plays or own.organises):
                raise RuleError("You have a seat here already, so you cannot take over another.")
            action.delete(*filter(None, [own]))
            action.update(link.seat, player=player)
            link.invitation.delete()
            action.say(f"{player} took over {link.seat}'s seat.")
        elif own is None:
            taken = {each.casefold() for each in action.campaign.seats.values_list("name", flat=True)}
            tries = (f"{str(player)[:90]} {n}" if n > 1 else str(player)[:90] for n in count(1))
            seat = Seat(
                player=player,
                name=name or next(n for n in tries if n.casefold() not in taken),
                plays=link.plays,
            )
            seat_newcomers(action, [seat])
            action.say(f"{seat} joined as a {'player' if seat.plays else 'spectator'}.")
        elif link.plays and not own.plays:
            _set_playing(action, own, True)


def change(request: Request, pk: int, name: str, **roles: bool | int | None) -> None:
    """Anyone can rename their own seat. `organises`, `plays` and `side` are for organisers."""
    with on_seat(request, pk) as (action, seat):
        others = action.campaign.seats.exclude(pk=pk)
        if name != seat.name:
            if name.casefold() in {
                "bye",
                *(each.casefold() for each in others.values_list("name", flat=True)),
            }:
                raise RuleError(f"The name {name} is taken. Choose another.", "name")
            action.say(f"{seat} is now called {name}.")
            action.update(seat, name=name)
        roles = {role: value for role, value in roles.items() if value != getattr(seat, role)}
        action.require(action.access.organises or not roles)
        if "organises" in roles:
            _keep_an_organiser(seat)
            action.update(seat, organises=roles["organises"])
            action.say(f"{seat} is {'now' if seat.organises else 'no longer'} an organiser.")
        if "plays" in roles:
            _set_playing(action, seat, bool(roles["plays"]))
        if roles.get("side") is not None and seat.plays:
            _require_no_games(seat)
            action.update(seat, side=roles["side"])
            action.say(f"{seat} changed sides.")


def _set_playing(action: Action, seat: Seat, plays: bool) -> None:
    _require_no_games(seat)
    draft = Seat(name=seat.name)
    if plays:
        format_of(action.campaign).admit(action.campaign, draft)
    action.update(seat, plays=plays, side=draft.side)
    action.say(f"{seat} is {'now' if plays else 'no longer'} a player.")


def remove(request: Request, pk: int) -> None:
    """A seat that has played keeps its results and loses only its account."""
    with on_seat(request, pk) as (action, seat):
        _keep_an_organiser(seat)
        Invitation.objects.filter(invite__seat=seat).delete()
        action.say(f"{seat} left the campaign.")
        if _has_games(seat):
            action.update(seat, player=None, organises=False, dropped=format_of(action.campaign).drops)
        else:
            action.delete(seat)


def vacate(player: Player) -> None:
    """Before an account is deleted: pass on its campaigns, or delete those that no one else is in."""
    for seat in player.seats.select_related("campaign"):
        with act(Request(seat.campaign, player), member, kind=RECORD, scope=f"seat:{seat.pk}") as action:
            heir = (
                action.campaign.seats.exclude(player=None)
                .exclude(pk=seat.pk)
                .order_by("-organises", "-plays", "pk")
                .first()
            )
            if heir is None:
                destroy(action.campaign)
                continue
            action.update(seat, player=None, organises=False)
            action.say(f"{seat}'s account was deleted.")
            if not heir.organises:
                action.update(heir, organises=True)
                action.say(f"{heir} is now the organiser.")


def enlist(request: Request, pk: int, roster: Roster) -> None:
    with on_seat(request, pk, JournalEntry.Kind.ACTION) as (action, seat):
        if not seat.plays or roster.game != action.campaign.game:
            raise RuleError("Only a player enlists, and only a roster for this game.", "roster")
        if seat.enlisted and _has_games(seat) and not action.access.organises:
            raise RuleError("Your games have begun, so only an organiser can replace your roster.", "roster")
        format_of(action.campaign).may_enlist(seat)
        freeze(action, seat, roster, action.campaign.rules.check(roster))


def freeze(action: Action, seat: Seat, roster: Roster, problems: list[Problem]) -> None:
    roster = keyed(roster)
    fields = {"name": roster.name, "points": roster.total, "roster": roster.plain(), "accepted": not problems}
    fields["problems"] = [problem.message for problem in problems]
    if seat.enlisted:
        action.update(seat.enlisted, **fields)
    else:
        action.create(Enlistment(seat=seat, **fields))
    action.say(
        f"{seat} enlisted {roster.name}, {roster.total} points{', which is not legal' if problems else ''}."
    )


def accept(request: Request, pk: int) -> None:
    with on_seat(request, pk, JournalEntry.Kind.ACTION) as (action, seat):
        action.require(action.access.organises)
        if (enlisted := seat.enlisted) and not enlisted.accepted:
            action.update(enlisted, accepted=True)
            action.say(
                f"Accepted {seat}'s roster although it is not legal. {' '.join(enlisted.problems[:3])}"
            )


def _has_games(seat: Seat) -> bool:
    return seat.campaign.matches.filter(Q(home=seat) | Q(away=seat)).exists()


def _require_no_games(seat: Seat) -> None:
    if _has_games(seat):
        raise RuleError(f"{seat} has games already, so that cannot change.")


def _keep_an_organiser(seat: Seat) -> None:
    others = seat.campaign.seats.filter(organises=True).exclude(pk=seat.pk).exclude(player=None)
    if seat.organises and not others.exists():
        raise RuleError("A campaign needs an organiser. Make someone else one first.")
