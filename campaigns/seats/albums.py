"""The pictures of a campaign's rosters.

A campaign's copy of a roster holds no pictures. A seat shows those that its player has for the same figures
today, and failing that its `painter`'s. So a photo that is added after enlisting shows too.
"""

from collections.abc import Collection, Iterable, Sequence

from campaigns.access import Access
from campaigns.models import Campaign, Seat, seat_colour
from campaigns.seats.looks import may_change_seat
from pictures.albums import Album, Showing
from ui.rows import Parameter, tuples

ALBUMS = """
    SELECT seat.id, seat.name, seat.colour, seat.source, seat.player_id, seat.painter_id,
        picture.kind, picture.subject, picture."key"
    FROM campaigns_seat seat LEFT JOIN pictures_picture picture
    ON picture.owner_id IN (seat.player_id, seat.painter_id) AND (
        (picture.kind = 'roster' AND picture.subject = seat.source) OR (picture.kind = 'portrait' AND {figures})
    )
    WHERE {seats}
    ORDER BY CASE WHEN picture.owner_id = seat.player_id THEN 1 ELSE 0 END
"""
FIRST_SEAT = "seat.id = (SELECT MIN(id) FROM campaigns_seat WHERE campaign_id = %s)"


def album_of(campaign: Campaign, seat: Seat) -> Album:
    """In one query, or none for a guest who has no painter."""
    if seat.player_id is None and seat.painter_id is None:
        return emblems_of(campaign, seat)
    return albums_of(campaign, [seat.pk])[seat.pk]


def emblems_of(campaign: Campaign, seat: Seat) -> Album:
    """Without its photos, and so with no query."""
    return _empty(campaign, seat.pk, seat.colour, seat.source or seat.name)


def albums_of(
    campaign: Campaign, seats: Iterable[int], figures: Collection[str] | None = None
) -> dict[int, Album]:
    """By seat id, in one query. For many seats, give the keys of the `figures` that the page shows."""
    return _albums(campaign, "seat.id IN %s", list(seats), figures)


def albums_of_sides(campaign: Campaign, seats: Sequence[Seat]) -> dict[str, Album]:
    """For a game's briefing or companion, by the keys of its sides. In one query, or none between guests."""
    painted = albums_of(campaign, [seat.pk for seat in seats if seat.player_id or seat.painter_id])
    return {str(side): painted.get(seat.pk) or album_of(campaign, seat) for side, seat in enumerate(seats)}


def retinue_album(campaign: Campaign, access: Access | None = None) -> Album:
    """For a campaign whose players share one roster, in one query. Its first seat holds the pictures.

    With the viewer's `access`, it is `editable` if they may change them.
    """
    [album] = _albums(campaign, FIRST_SEAT, campaign.pk, figures=None, access=access).values()
    return album


def _albums(
    campaign: Campaign,
    seats: str,
    which: Parameter,
    figures: Collection[str] | None,
    access: Access | None = None,
) -> dict[int, Album]:
    if figures is None:
        found = tuples(ALBUMS.format(figures="TRUE", seats=seats), which)
    else:
        keys = list(figures) or [""]  # an empty list would lose the seats too
        found = tuples(ALBUMS.format(figures="picture.subject IN %s", seats=seats), keys, which)
    albums: dict[int, Album] = {}
    # The player's own pictures come last, and so replace the painter's.
    for pk, name, colour, source, player_id, painter_id, kind, subject, key in found:
        if pk not in albums:
            albums[pk] = _empty(campaign, pk, colour, source or name)
            albums[pk].editable = access is not None and may_change_seat(access, player_id, painter_id)
        if key:
            albums[pk].add(kind, subject, key)
    return albums


def _empty(campaign: Campaign, pk: int, colour: str, emblem_key: str) -> Album:
    return Album(seat_colour(pk, colour), emblem_key, Showing("seat", (campaign.key, pk)))
