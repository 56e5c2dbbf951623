"""The pictures of rosters, as their own pages show them."""

from collections.abc import Sequence

from pictures.albums import Album, Showing
from pictures.models import Picture
from rosters.models import Roster
from rules.colours import colour_in_turn
from ui.rows import select, tuples

# Whether a picture shows on a roster. Someone who imports a roster has its figures' keys, but not its owner.
SHOWS_ON_ROSTER = """
    pictures_picture.owner_id = roster.owner_id AND (
        (kind = 'roster' AND subject = roster."key")
        OR (kind = 'portrait' AND EXISTS (
            SELECT 1 FROM rosters_figure WHERE roster_id = roster.id AND rosters_figure."key" = subject
        ))
    )
"""


def album_of(roster: Roster) -> Album:
    """In one query."""
    album = _empty(roster)
    sql = f"""
        SELECT kind, subject, pictures_picture."key" FROM pictures_picture, rosters_roster roster
        WHERE roster.id = %s AND {SHOWS_ON_ROSTER}
    """
    for kind, subject, key in tuples(sql, roster.pk):
        album.add(kind, subject, key)
    return album


def covers_of(rosters: Sequence[Roster]) -> dict[int, Album]:
    """For a list of rosters, by id and in one query: their colours and photos, but no portraits."""
    by_key = {roster.key: _empty(roster) for roster in rosters}
    sql = """
        SELECT subject, picture."key" FROM pictures_picture picture, rosters_roster roster
        WHERE roster.id IN %s AND subject = roster."key" AND kind = 'roster' AND picture.owner_id = roster.owner_id
    """
    for subject, key in tuples(sql, [roster.pk for roster in rosters]):
        by_key[subject].photo = key
    return {roster.pk: by_key[roster.key] for roster in rosters}


def albums_of_copies(owner_id: int, copies: Sequence[Sequence[str]]) -> list[Album]:
    """For copies of a player's own rosters, as a one-off game has. Each is given as its figures' keys. One query."""
    sql = """
        SELECT roster."key", roster.colour, figure."key", picture."key"
        FROM rosters_roster roster JOIN rosters_figure figure ON figure.roster_id = roster.id
        LEFT JOIN pictures_picture picture
        ON picture.subject = figure."key" AND picture.kind = 'portrait' AND picture.owner_id = roster.owner_id
        WHERE roster.owner_id = %s AND figure."key" IN %s ORDER BY roster.id DESC
    """
    albums: dict[str, Album] = {}
    source_of: dict[str, str] = {}  # by the figure's key
    for roster, colour, figure, picture in tuples(sql, owner_id, [key for keys in copies for key in keys]):
        if roster not in albums:
            albums[roster] = _empty(Roster(key=roster, colour=colour))
        if picture:
            albums[roster].portraits[figure] = picture
        source_of[figure] = roster

    found = []
    for index, keys in enumerate(copies):
        source = next((source_of[key] for key in keys if key in source_of), None)
        deleted = Album(colour_in_turn(index), "", Showing("roster", ()))  # it has only emblems
        found.append(albums[source] if source else deleted)
    return found


def _empty(roster: Roster) -> Album:
    return Album(roster.shown_colour, roster.key, Showing("roster", (roster.key,)))


def visible_picture(roster_key: str, picture_key: str, viewer_id: int) -> Picture | None:
    """The picture, if it shows on that roster and the roster is shared or is the viewer's. One query."""
    where = f"""
        pictures_picture."key" = %s AND EXISTS (
            SELECT 1 FROM rosters_roster roster
            WHERE roster."key" = %s AND (roster.shared OR roster.owner_id = %s) AND {SHOWS_ON_ROSTER}
        )
    """
    return next(iter(select(Picture, where, picture_key, roster_key, viewer_id)), None)
