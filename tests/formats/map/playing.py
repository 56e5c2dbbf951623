"""Map campaigns to test with."""

from campaigns.access import Access, Request
from campaigns.matches import services as matches
from campaigns.models import Campaign
from campaigns.seats import services as seats
from formats.map import challenging, founding, rounds
from formats.map.state import state_of
from formats.map.steps import next_step
from rules.map_campaign.challenges import choices
from rules.map_campaign.settings import Settings

NAMES = ["Ada", "Bo", "Cy", "Di", "Ed", "Flo", "Gus", "Hal", "Ivy", "Jo", "Kit", "Lou"]


def founded(organiser, players=3, game="kill-team", name="The Ash Coast", **settings):
    """With a map for that many players, but none of them yet. Returns the organiser's `Request`."""
    campaign = Campaign(name=name, seed="ash")
    founding.start(organiser, campaign, game, Settings(seed=1, **settings), players, plays=False)
    return Request(campaign, organiser)


def join(request, player):
    """Returns their seat."""
    seats.join(player, seats.invite(request))
    return request.campaign.seats.get(player=player)


def begun(organiser, players=3, game="kill-team", **settings):
    """The organiser does not play, and acts for seats that have no account. Returns their `Request`."""
    request = founded(organiser, players, game, **settings)
    seats.add_players(request, NAMES[:players])
    rounds.begin(request)
    return request


def state(request):
    request.campaign.refresh_from_db()
    return state_of(request.campaign)


def challenge(request, name):
    """For the first territory that is open to the player, against the first who could defend it."""
    seat = request.campaign.seats.get(name=name)
    territory, target = next(iter(choices(state(request).board, seat.pk).targets.items()))
    return challenging.challenge(request, seat.pk, territory, target.opponents[0])


def settle(request, match, result):
    """`result` is the challenger's: "win", "draw" or "loss"."""
    matches.amend(request, match.pk, {"result": result}, overrule=True)


def seat(request, name):
    return request.campaign.seats.get(name=name)


def step(request, player=None):
    """As the request's player sees it, unless another is given."""
    return next_step(Access.of(request.campaign, player or request.player), state(request))
