from campaigns.matches.services import new_match
from campaigns.models import Round, Seat
from campaigns.seats.services import seat_newcomers
from campaigns.services import founding
from rules.values import Value


class Options(Value):
    stake: str = "a toffee"


def start(player, campaign, rival):
    campaign.format = "grudge"
    campaign.game = "conkers"
    with founding(player, campaign) as action:
        if action:
            away = Seat(name=rival)
            seat_newcomers(action, [away])
            round = Round(campaign=action.campaign, number=1)
            action.create(round)
            action.create(new_match(action, round, 1, action.access.seat, away))
            action.say(f"Challenged {rival}.")
    return campaign
