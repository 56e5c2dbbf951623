"""Pages of a league with experience and injuries on, for `benchmarks.pages`. Import it once Django is set up."""

from itertools import cycle

from benchmarks import club
from campaigns.access import Request
from campaigns.matches import casualties
from campaigns.models import Match
from veterans.experience import editing, rolling, teams

XP = 12  # three advances


def league_cases(players):
    """The organiser, and each page's address with the action that changes it.

    Both sides of the organiser's next game have three advances on every figure, and three injuries.
    """
    organiser, campaign, _ = club.campaign(players, entries=1)
    request = Request(campaign, organiser)
    editing.turn_on(request, count_earlier=True)
    campaign.refresh_from_db()
    own = campaign.seats.get(player=organiser)
    games = campaign.matches.filter(home=own) | campaign.matches.filter(away=own)
    to_play = games.get(status=Match.Status.OPEN)
    for seat in to_play.seats:
        keys = [figure.key for figure in seat.enlisted.value.figures]
        played = (campaign.matches.filter(home=seat) | campaign.matches.filter(away=seat)).earliest("pk")
        casualties.record(request, played.pk, {played.side_of(seat): keys[:3]})
        for key in keys:
            rolling.give_xp(request, seat.pk, key, XP, "Service")
        rolling.roll(request, seat.pk)
        for mark in teams.team_of(campaign, seat.pk).marks:
            if mark.value.awaits_choice:
                rolling.choose(request, seat.pk, mark.pk, 0)

    last = teams.team_of(campaign, own.pk).marks[-1]
    choices = cycle((1, 0))

    def choose_again():
        rolling.choose(request, own.pk, last.pk, next(choices))

    base = campaign.get_absolute_url()
    addresses = {
        "tables": f"{base}experience/",
        "figures": f"{base}experience/people/{own.pk}/",
        "cards": f"{base}experience/people/{own.pk}/cards/",
        "campaign": base,
        "seat": f"{base}people/{own.pk}/",
        "briefing": to_play.get_absolute_url(),
        "companion": f"{to_play.get_absolute_url()}table/",
    }
    return organiser, {name: (address, choose_again) for name, address in addresses.items()}
