"""What people do with alerts: an organiser invites and reminds, and a player answers an invitation."""

from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager
from dataclasses import replace
from typing import NamedTuple

from django.db.models import Count, Q
from django.utils import timezone

from alerts import inbox, refreshing
from alerts.models import Alert, PersonalInvite
from campaigns.access import Request, organiser
from campaigns.door import Action, act
from campaigns.formats import format_of
from campaigns.models import Campaign, JournalEntry, Seat
from campaigns.seats.services import free_name, take_a_seat
from players.models import Player
from rules.values import RuleError
from rules.words import counted, listed
from ui.addresses import address

RECORD = JournalEntry.Kind.RECORD
MOST_UNANSWERED = 20  # invitations, for one player
MAX_NAMES_LISTED = 8
NOT_OPEN = "That invitation is no longer open."


class Reminded(NamedTuple):
    """What became of each seat."""

    reminded: list[Seat]
    already: list[Seat]  # reminded within `inbox.REMIND_EVERY`, and not again now
    no_account: list[Seat]

    @property
    def message(self) -> str:
        """For the organiser."""
        sentences = []
        if self.reminded:
            sentences.append(f"Reminded {_names(self.reminded)}.")
        if self.already:
            sentences.append(f"Already reminded in the last few hours: {_names(self.already)}.")
        if self.no_account:
            sentences.append(f"No account, so tell them yourself: {_names(self.no_account)}.")
        return " ".join(sentences) or "There is no one to remind."


def _names(seats: list[Seat]) -> str:
    names = [seat.name for seat in seats[:MAX_NAMES_LISTED]]
    if len(seats) > len(names):
        names.append(f"{len(seats) - len(names)} more")
    return listed(names)


def remind(request: Request, seats: Iterable[Seat | int]) -> Reminded:
    """Tell these seats, or those with these ids, what the campaign waits for. It is not journalled."""
    ids = [seat.pk if isinstance(seat, Seat) else seat for seat in seats]
    with act(replace(request, version=None), organiser) as action, inbox.one_recount():
        refreshing.refresh(action.campaign.pk)
        reminders = action.campaign.alerts.filter(kind=Alert.Kind.REMINDER)
        recent = reminders.filter(created__gt=timezone.now() - inbox.REMIND_EVERY)
        spared = set(recent.values_list("player", flat=True))

        outcome = Reminded([], [], [])
        players = []
        for seat in action.campaign.seats.filter(pk__in=ids).order_by("pk"):
            if seat == action.access.seat:  # they have just read it on the desk
                continue
            if seat.player_id is None:
                outcome.no_account.append(seat)
            elif seat.player_id in spared:
                outcome.already.append(seat)
            else:
                outcome.reminded.append(seat)
                players.append(seat.player_id)

        reminders.filter(player__in=players).delete()
        owed_by = refreshing.to_do(action.campaign, players)
        inbox.deliver([_reminder(action, player, owed_by[player]) for player in players])
    return outcome


def _reminder(action: Action, player: int, owed: list[Alert]) -> Alert:
    campaign = action.campaign
    if owed:
        words = refreshing.reminder_words(owed)
    else:
        words = {
            "subject": refreshing.GENERAL,
            "button": "Open the campaign",
            "path": campaign.get_absolute_url(),
        }
    title = f"A reminder from {action.access.name}"
    return Alert(player_id=player, campaign=campaign, kind=Alert.Kind.REMINDER, title=title, **words)


def invite(
    by: Action | Request, players: Iterable[Player], names: Mapping[int, str] | None = None
) -> list[Player]:
    """Offer each player a place, which is theirs only if they accept. Returns those who are newly invited.

    It passes over anyone who plays already, has been asked already, cannot sign in, or has too many invitations
    to answer. `names` gives seats their names, by player id. Inside another action, pass that action.
    """
    if isinstance(by, Request):
        with _inviting(by) as action:
            return invite(action, players, names)

    campaign = by.campaign
    by.require(by.access.organises)
    if not format_of(campaign).shared:
        raise RuleError("This campaign is for one player.")
    players = list(dict.fromkeys(players))
    passed_over = _not_to_invite(campaign, players)
    invited = [player for player in players if player.is_active and player.pk not in passed_over]

    names = names or {}
    PersonalInvite.objects.bulk_create(
        PersonalInvite(campaign=campaign, player=player, name=names.get(player.pk, "")) for player in invited
    )
    # To withdraw an invitation and make it again brings no second email.
    earlier = campaign.alerts.filter(kind=Alert.Kind.INVITED, player__in=invited)
    told = set(earlier.values_list("player", flat=True))
    with inbox.one_recount():
        inbox.change(earlier, live=True, silent=False, read=False)
        inbox.deliver([_invitation(by, player) for player in invited if player.pk not in told])
    if invited:  # everyone reads the journal, so it names no one who has not said yes
        by.say(f"Invited {counted(len(invited), 'player')}.")
    return invited


def _inviting(request: Request) -> AbstractContextManager[Action]:
    return act(replace(request, version=None), organiser, kind=RECORD, scope="inviting")


def _not_to_invite(campaign: Campaign, players: list[Player]) -> set[int | None]:
    playing = campaign.seats.filter(plays=True).values_list("player", flat=True)
    asked = campaign.personal_invites.values_list("player", flat=True)
    unanswered = PersonalInvite.objects.filter(player__in=players, declined=False)
    swamped = unanswered.values("player").annotate(count=Count("pk")).filter(count__gte=MOST_UNANSWERED)
    return {*playing, *asked, *swamped.values_list("player", flat=True)}


def _invitation(action: Action, player: Player) -> Alert:
    campaign = action.campaign
    return Alert(
        player=player,
        campaign=campaign,
        kind=Alert.Kind.INVITED,
        title=f"{action.access.player} invites you to play",
        detail=f"{format_of(campaign).name} · {campaign.rules.name}",
        button="Accept or decline",
        path=address("inbox"),
    )


def invite_named(request: Request, name: str) -> Player:
    """By username or, if only one player has it, by the name that others see. To ask twice changes nothing."""
    with _inviting(request) as action:
        player = _player_named(name)
        earlier = action.campaign.personal_invites.filter(player=player).first()
        if action.campaign.seats.filter(player=player, plays=True).exists():
            raise RuleError(f"{player} plays in this campaign already.", "player")
        if earlier and earlier.declined:
            raise RuleError(f"{player} has declined. If they change their mind, give them a link.", "player")
        if not earlier and not invite(action, [player]):
            raise RuleError(f"{player} has too many invitations to answer. Give them a link.", "player")
    return player


def _player_named(name: str) -> Player:
    active = Player.objects.filter(is_active=True)
    for match in (Q(username=name), Q(username__iexact=name), Q(display_name__iexact=name)):
        found = list(active.filter(match)[:2])
        if len(found) > 1:
            raise RuleError(
                f"Several players are called {name}. Give the one that they sign in with.", "player"
            )
        if found:
            return found[0]
    raise RuleError(
        f"No player of this site is called {name}. Check the spelling, or give them a link.", "player"
    )


def withdraw(request: Request, pk: int) -> None:
    """A declined one is kept, so that it cannot be made again: no means no."""
    with _inviting(request) as action:
        offer = action.campaign.personal_invites.filter(pk=pk, withdrawn=False).first()
        if offer is None:
            return
        if offer.declined:
            offer.withdrawn = True
            offer.save()
        else:
            inbox.change(offer.alerts, live=False, silent=True)
            offer.delete()
        action.say("Withdrew an invitation.")


def accept(player: Player, campaign: Campaign) -> None:
    """Even after declining, until it is withdrawn. A second tap changes nothing."""
    with act(Request(campaign, player), lambda access: True, kind=RECORD, scope="joining") as action:
        offer = action.campaign.personal_invites.filter(player=player, withdrawn=False).first()
        if offer:
            take_a_seat(action, player, free_name(action, offer.name or str(player)), plays=True)
            inbox.change(offer.alerts, live=False)
            offer.delete()
        elif not action.access.plays:
            raise RuleError(NOT_OPEN)


def decline(player: Player, campaign: Campaign) -> None:
    with act(Request(campaign, player), lambda access: True) as action:
        offer = action.campaign.personal_invites.filter(player=player).first()
        if offer:
            inbox.discard(offer.alerts)
            offer.declined = True
            offer.save()
