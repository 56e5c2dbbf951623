from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from players.auth import signed_in
from rosters.models import Roster
from rosters.services import require_fresh
from ui.refusals import posted_version


def own_roster(request: HttpRequest, key: str) -> Roster:
    """The viewer's roster. A stale submit stops here, before its form is read against newer figures."""
    roster = get_object_or_404(Roster, key=key, owner=signed_in(request))
    if request.method == "POST":
        require_fresh(roster, posted_version(request))
    return roster
