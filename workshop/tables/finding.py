"""The tables that a player can roll on, or name in a mission: their own, and the library's. Drafts are left out."""

from players.models import Player
from rules.ien.forces import Force
from ui.rows import select, tuples
from workshop.content import ENEMY_TABLE, SLUG_PREFIX, slug_for
from workshop.models import Work

MOST_LISTED = 300
USABLE = "kind = %s AND NOT draft AND (owner_id = %s OR in_library)"


def names(player: Player | None) -> dict[str, str]:
    """By slug, the player's own first."""
    pk = player.pk if player else 0
    sql = f'SELECT "key", name FROM workshop_work WHERE {USABLE} ORDER BY owner_id <> %s, name LIMIT %s'
    return {slug_for(key): name for key, name in tuples(sql, ENEMY_TABLE, pk, pk, MOST_LISTED)}


def work_for(player: Player | None, slug: str) -> Work | None:
    key = slug.removeprefix(SLUG_PREFIX)
    if key == slug or not (key.isascii() and key.isalnum()):
        return None
    works = select(Work, f'{USABLE} AND "key" = %s', ENEMY_TABLE, player.pk if player else 0, key)
    return works[0] if works else None


def table_in(work: Work) -> Force:
    assert work.value.enemy_table
    return work.value.enemy_table.whole()


def find(player: Player | None, slug: str) -> Force | None:
    work = work_for(player, slug)
    return table_in(work) if work else None
