"""Service records to measure, for `benchmarks.pages`. Import it once Django is set up."""

from itertools import count

from benchmarks import club
from campaigns.access import Request
from campaigns.matches import casualties, deeds
from campaigns.models import Match
from rules.deeds import BEST_FIGURE, Deeds
from rules.service import Kind, Mention
from veterans import keeping, mentions

WRITTEN_UP = 150  # games, of a league's


def keys_of(seat):
    return [figure.key for figure in seat.enlisted.value.figures]


def write_up(request, game, kills=1):
    """Half of each side has done something."""
    done = {}
    for side, seat in enumerate(game.seats):
        best, *others = keys_of(seat)[:5]
        done[side] = [Deeds(key=best, kills=kills, objectives=1, honours=(BEST_FIGURE,))]
        done[side] += [Deeds(key=key, kills=1, wounds=1, how="Shot down") for key in others]
    deeds.record(request, game.pk, done)


def everyone_who_falls_dies(campaign, seats, outings):
    """It fills a memorial without rolling for each injury."""
    return [Mention(each.seat, each.key, each.game.id, Kind.DEATH, "Dead") for each in outings if each.fell]


def league_cases(players):
    """The organiser, and each page's address with the action that changes it."""
    if everyone_who_falls_dies not in mentions.sources:
        mentions.sources.append(everyone_who_falls_dies)
    organiser, campaign, roster = club.campaign(players, entries=1)
    request = Request(campaign, organiser)
    played = campaign.matches.filter(status=Match.Status.CONFIRMED).order_by("pk")
    for game in played[:WRITTEN_UP]:
        write_up(request, game)
        casualties.record(
            request, game.pk, {side: keys_of(seat)[4:7] for side, seat in enumerate(game.seats)}
        )
    keeping.catch_up(campaign.pk)

    own = campaign.seats.get(player=organiser)
    game = (played.filter(home=own) | played.filter(away=own)).first()
    to_play = campaign.matches.filter(status=Match.Status.OPEN).first()
    turns = count()
    base = campaign.get_absolute_url()
    addresses = {
        "figure": f"{base}people/{own.pk}/records/{keys_of(own)[0]}/",
        "from a roster": f"{roster.get_absolute_url()}records/{roster.figures.first().key}/",
        "honours": f"{base}honours/",
        "memorial": f"{base}memorial/",
        "game": game.get_absolute_url(),
        "after": f"{game.get_absolute_url()}after/",
        "report": f"{to_play.get_absolute_url()}report/",
    }

    def correct():
        write_up(request, game, kills=2 + next(turns) % 2)

    return organiser, {name: (address, correct) for name, address in addresses.items()}
