"""A request that loads a very big roster is heavy work, so it is handed to a child process."""

from rosters import store
from rosters.models import Roster
from ui.rows import select, select_or_404


def roster_or_404(key: str) -> Roster:
    """Hands over for a big roster. A usual one is found and weighed in one query."""
    usual = select(Roster, f'"key" = %s AND {store.WEIGHT} <= %s', key, store.BIG_WEIGHT)
    if usual:
        return usual[0]
    store.hand_over_if_big(store.weights([key]))
    return select_or_404(Roster, '"key" = %s', key)
