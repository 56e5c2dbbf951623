"""Reading and changing a shelf."""

from django.db import transaction

from campaigns.access import Request, participant
from campaigns.models import Campaign
from formats.solo.moves import Move, making_move
from formats.solo.services import queue_rolls
from missions.models import Tap
from players.models import OwnedTroop, Player
from rules.ien.shelf import Owned, Shelf
from rules.ien.solo import parties, shelf_news
from rules.values import RuleError
from ui.rows import select
from workshop import in_play


def shelf_of(player: Player) -> Shelf:
    rows = select(OwnedTroop, "player_id = %s ORDER BY id", player.pk)
    return Shelf(troops=tuple(Owned(force=row.force, troop=row.troop, stand_in=row.stand_in) for row in rows))


@transaction.atomic
def save(player: Player, shelf: Shelf) -> None:
    Player.objects.select_for_update().get(pk=player.pk)  # or a double tap could add each row twice
    player.owned_troops.all().delete()
    rows = [OwnedTroop(player=player, **owned.plain()) for owned in shelf.troops]
    OwnedTroop.objects.bulk_create(rows)


def has_begun(campaign: Campaign) -> bool:
    """Whether the mission in hand has been played on the companion."""
    taps = Tap.objects.filter(mission__sortie__campaign=campaign, mission__sortie__debrief__isnull=True)
    return taps.exists()


def take_up(
    request: Request, shelf: Shelf, *, reroll: bool = False, mid_game: bool = False, as_own: bool = False
) -> None:
    """Make this the campaign's shelf and, with `as_own`, the player's.

    `reroll` holds the mission in hand to it as well. Once that has begun, it takes `mid_game` too.
    """
    with making_move(request, rule=participant) as move:
        if as_own and request.player:
            save(request.player, shelf)
        if shelf != move.solo.options.shelf:
            move.solo = parties.take_up(move.solo, shelf)
            news = shelf_news.of_shelf(move.solo, in_play.tables_of(move.action.campaign))
            move.say(f"Took up a new list of miniatures. {news}")
        if reroll and move.solo.stage in parties.BEFORE_DEBRIEF:
            _reroll(move, mid_game)
    queue_rolls(request.campaign)


def _reroll(move: Move, mid_game: bool) -> None:
    before = move.solo.sortie
    move.solo = parties.keep_to_shelf(move.solo, move.action.dice, in_play.tables_of(move.action.campaign))
    changed = [new for new in move.solo.sortie.parties if new.changes != before.party(new.key).changes]
    # Taps make no form stale, so the game may have begun since this one was drawn.
    if changed and not mid_game and has_begun(move.action.campaign):
        raise RuleError("The game has begun since you opened this page. Say below whether to reroll it.")
    for party in changed:
        move.say(f"Ordered {move.label(party.key)} afresh.")
