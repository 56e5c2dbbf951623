"""Lists of works. None reads a work's content."""

from typing import NamedTuple

from django.core.paginator import Page, Paginator

from players.models import Player
from rules.games import GAMES
from ui.rows import Parameter, tuples
from workshop.kinds import KINDS
from workshop.models import Work, byline

PER_PAGE = 24
MOST_TO_PICK_FROM = 300


class Listed(NamedTuple):
    key: str
    name: str
    summary: str
    version: int
    in_library: bool
    author: str
    what: str  # its game and kind, in words


def _listed(where: str, *values: Parameter) -> list[Listed]:
    sql = f"""
        SELECT work."key", work.name, summary, work.version, in_library, player.username, written_by, game, kind
        FROM workshop_work AS work JOIN {Player._meta.db_table} AS player ON player.id = owner_id
        WHERE {where}
    """
    listed = []
    for *columns, owner, written_by, game, kind in tuples(sql, *values):
        if game in GAMES:  # a work can outlive its game
            listed.append(
                Listed._make(
                    [*columns, byline(owner, written_by), f"{GAMES[game].name} · {KINDS[kind].name}"]
                )
            )
    return listed


def own(player: Player) -> list[Listed]:
    return _listed("owner_id = %s ORDER BY changed DESC", player.pk)


def latest_in_library(most: int, skipped: int = 0) -> list[Listed]:
    return _listed("in_library ORDER BY changed DESC, work.id LIMIT %s OFFSET %s", most, skipped)


def page_of_library(number: str | None) -> tuple[Page[int], list[Listed]]:
    page = Paginator(range(Work.objects.filter(in_library=True).count()), PER_PAGE).get_page(number)
    return page, latest_in_library(PER_PAGE, skipped=(page.number - 1) * PER_PAGE)


def for_campaign(player: Player, game: str, kinds: list[str], with_library: bool) -> list[Listed]:
    """The player's own first."""
    whose = "(owner_id = %s OR in_library)" if with_library else "owner_id = %s"
    where = f"game = %s AND kind IN %s AND NOT draft AND {whose} ORDER BY owner_id <> %s, work.name LIMIT %s"
    return _listed(where, game, kinds, player.pk, player.pk, MOST_TO_PICK_FROM)
