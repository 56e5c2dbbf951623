"""Starting a map campaign, and giving each player a home."""

from campaigns.door import Action, journal_time
from campaigns.models import Campaign
from campaigns.services import founding
from formats.map.models import Territory
from formats.map.state import state_of
from players.models import Player
from rules.games import GAMES
from rules.map_campaign import layout
from rules.map_campaign.settings import Settings, usual_kinds


def start(
    founder: Player, campaign: Campaign, game: str, settings: Settings, players: int, *, plays: bool = True
) -> Campaign:
    """`players` is how many the map is drawn for."""
    campaign.format = "map"
    campaign.game = game
    campaign.options = settings.but(kinds=settings.kinds or usual_kinds(GAMES[game].play)).plain()
    with founding(founder, campaign, plays=plays) as action:
        if action:
            add_land(action, layout.draw(players, settings.seed))
            action.say(f"Started the campaign, with a map for {players} players.")
    return campaign


def add_land(action: Action, plots: list[layout.Plot]) -> list[Territory]:
    rows = [
        Territory(campaign=action.campaign, q=hex.q, r=hex.r, name=name, kind=kind, is_start=is_start)
        for hex, name, kind, is_start in plots
    ]
    action.create(*rows)
    return rows


def house_newcomers(action: Action) -> None:
    """Each player who has no home takes a spare one, or gets a foothold (ruling M8)."""
    state = state_of(action.campaign)
    land = state.land
    housed = {territory.home_of_id for territory in land}
    fought_for = {challenge.territory_id for challenge in state.challenges.values()}
    for seat in state.snapshot.players:
        if seat.pk in housed:
            continue
        spare = [each for each in land if each.is_start and not each.home_of_id and each.pk not in fought_for]
        if not spare:
            plots = [layout.Plot(each.hex, each.name, each.kind) for each in land]
            homes = [each.hex for each in land if each.home_of_id]
            spare = add_land(action, layout.foothold(plots, homes, state.settings.seed))
            land += spare
        action.update(spare[0], home_of=seat, home_since=journal_time() if state.round else None)
        action.say(f"{seat}'s home is {spare[0]}.")
