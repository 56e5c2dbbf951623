"""Starting a map campaign, and drawing its map."""

from campaigns.access import Request, organiser
from campaigns.door import Action, act
from campaigns.models import Campaign
from campaigns.services import founding
from formats.map.facts import settings_of
from formats.map.models import Territory
from players.models import Player
from rules.games import GAMES
from rules.map_campaign import layout
from rules.map_campaign.settings import Settings, usual_kinds
from rules.values import RuleError

# The scopes of drawing the whole map, and of changing it by hand.
DRAWING = "drawing"
LAND = "land"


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


def redraw(request: Request, players: int, seed: int) -> None:
    with act(request, organiser, scope=DRAWING) as action:
        if action.campaign.rounds.exists():
            raise RuleError("The campaign has begun, so its map stays. You can still edit its territories.")
        draw_again(action, players, seed)


def draw_again(action: Action, players: int, seed: int) -> None:
    plots = layout.draw(players, seed)
    action.delete(*action.campaign.territories.all())
    add_land(action, plots)
    action.update(action.campaign, options=settings_of(action.campaign).but(seed=seed).plain())
    action.say(f"Drew the map again for {players} players, from seed {seed}.")


def is_edited(campaign: Campaign) -> bool:
    """Whether the map has been changed by hand since it was drawn."""
    entries = campaign.journal.filter(scope__in=(DRAWING, LAND), undone=False).order_by("-number")
    return entries.values_list("scope", flat=True).first() == LAND


def add_land(action: Action, plots: list[layout.Plot]) -> list[Territory]:
    rows = [
        Territory(campaign=action.campaign, q=hex.q, r=hex.r, name=name, kind=kind, is_start=is_start)
        for hex, name, kind, is_start in plots
    ]
    action.create(*rows)
    return rows


def plots_of(land: list[Territory]) -> list[layout.Plot]:
    return [layout.Plot(territory.hex, territory.name, territory.kind) for territory in land]
