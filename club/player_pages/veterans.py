"""A player's best figures, from only the campaigns that are open to the viewer."""

from campaigns.models import seat_colour
from club.news.famous import Famous, best_of
from club.player_pages.career import Membership
from pictures.models import SMALL
from stored.edition import EDITION
from ui.addresses import address
from ui.rows import tuples
from veterans import keeping, telling

CONSIDERED = 9  # since one figure can be on several campaigns' rolls
BEST = """
    SELECT named.seat_id, named.figure_key, named.merit, named.summary, picture."key"
    FROM (
        SELECT named.* FROM veterans_keptname named JOIN veterans_keptservice kept ON kept.id = named.kept_id
        WHERE named.seat_id IN %s AND merit > 0 AND kept.edition = %s
        ORDER BY merit DESC, kills DESC, named.id LIMIT %s
    ) named
    LEFT JOIN pictures_picture picture
        ON picture.subject = named.figure_key AND picture.kind = 'portrait' AND picture.owner_id = %s
    ORDER BY named.merit DESC, named.kills DESC, named.id
"""


def veterans_of(player: int, memberships: list[Membership]) -> list[Famous]:
    by_seat = {membership.seat: membership for membership in memberships if membership.plays}
    named = []
    for seat, key, merit, text, picture in tuples(BEST, list(by_seat), EDITION, CONSIDERED, player):
        membership = by_seat[seat]
        summary = keeping.parse_summary(text)
        if picture:
            face = address("seat-picture", membership.key, seat, picture + SMALL)
        else:
            face = address("news-face", membership.key, seat, key)
        named.append(
            Famous(
                merit=merit,
                key=key,
                name=summary.name,
                whose=membership.title,
                career=telling.career(summary.totals),
                dead=bool(summary.death),
                colour=seat_colour(seat, membership.colour).name,
                url=address("seat-record", membership.key, seat, key),
                face=face,
                number=summary.number,
                awards=tuple(telling.awards(summary.totals.awards)),
            )
        )
    return best_of(named)
