"""An organiser's changes to the settings, the kinds of territory and the map."""

from dataclasses import replace
from datetime import datetime

from django.http import Http404

from campaigns.access import Request, organiser
from campaigns.door import Action, act, journal_time
from formats.map.facts import settings_of
from formats.map.founding import LAND, add_land, plots_of
from formats.map.models import LONGEST_NAME, Gift, Territory
from formats.map.state import MapState, state_of
from rules.dice import Dice
from rules.map_campaign import layout
from rules.map_campaign.hexes import Hex, is_joined, shore
from rules.map_campaign.settings import Kind, Settings
from rules.values import RuleError

NO_ONE = 0  # in place of a seat's id


def set_settings(request: Request, **changes: object) -> None:
    """`changes` are fields of `Settings`. New numbers of days apply from the next round or challenge."""
    with act(request, organiser, scope="options") as action:
        state = state_of(action.campaign)
        settings = Settings.model_validate(state.settings.model_dump() | changes)
        _check_length(state, settings)
        _check_goal(state, settings)
        if state.round and len(settings.alliances) != len(state.settings.alliances):
            raise RuleError("The campaign has begun, so alliances can only be renamed.", "alliances")
        if settings == state.settings:
            return
        action.update(action.campaign, options=settings.plain())
        if state.round and state.round.deadline and settings.ends:
            action.update(state.round, deadline=min(state.round.deadline, settings.ends))
        action.say("Changed the campaign's settings.")


def _check_length(state: MapState, settings: Settings) -> None:
    require_an_end(settings, state.settings.ends)
    if settings.rounds and settings.rounds < state.board.round:
        raise RuleError(f"This is round {state.board.round} already. Give that many or more.", "rounds")


def require_an_end(settings: Settings, date_before: datetime | None = None) -> None:
    if settings.rounds is None and settings.ends is None:
        raise RuleError("Give a number of rounds or a last date, so that the campaign ends.", "rounds")
    if settings.ends and settings.ends != date_before and settings.ends <= journal_time():
        raise RuleError("That date has passed. Choose a later one.", "ends")


def _check_goal(state: MapState, settings: Settings) -> None:
    if settings.goal is None or settings.goal == state.settings.goal:
        return
    require_reachable(settings.goal, len(state.land), len(state.starts))
    side = replace(state.board, settings=settings).first_to_goal
    if side is not None:
        raise RuleError(f"{state.side_name(side)} reached that goal already. Choose a higher one.", "goal")


def require_reachable(goal: int, territories: int, homes: int) -> None:
    most = territories - homes + 1
    if goal > most:
        raise RuleError(f"No one can hold more than {most} on this map. Choose a lower goal.", "goal")


def set_kinds(request: Request, kinds: list[Kind]) -> None:
    """Games that are set up already keep what they have."""
    with act(request, organiser, scope="kinds") as action:
        settings = settings_of(action.campaign)
        given = {kind.key: kind for kind in kinds}
        changed = tuple(given.get(kind.key, kind) for kind in settings.kinds)
        if len({kind.name.casefold() for kind in changed}) < len(changed):
            raise RuleError("Two kinds have the same name. Give each its own.")
        if changed != settings.kinds:
            action.update(action.campaign, options=settings.but(kinds=changed).plain())
            action.say("Changed the kinds of territory.")


def change_territory(request: Request, pk: int, name: str, kind: str, holder: int | None = None) -> None:
    """`holder` is a seat's id or `NO_ONE`. Without it, the territory stays in the same hands."""
    with act(request, organiser, scope=LAND) as action:
        state = state_of(action.campaign)
        territory = on_the_map(state, pk)
        _check_name_and_kind(state, name, kind, territory)
        if name != territory.name:
            action.say(f"Renamed {territory} to {name}.")
            action.update(territory, name=name)
        if kind != territory.kind:
            action.say(f"{territory} is now of the kind {state.kinds[kind].name}.")
            action.update(territory, kind=kind)
        if holder is not None and holder != state.board.holders.get(pk, NO_ONE):
            _hand_over(action, state, territory, holder or None)


def on_the_map(state: MapState, pk: int) -> Territory:
    if pk not in state.board.territories:
        raise Http404
    return state.territories[pk]


def _check_name_and_kind(state: MapState, name: str, kind: str, own: Territory | None = None) -> None:
    if not 0 < len(name) <= LONGEST_NAME:
        raise RuleError(f"Give it a name of up to {LONGEST_NAME} letters.", "name")
    for other in state.land:
        if other != own and other.name.casefold() == name.casefold():
            raise RuleError(f"{other} is on the map already. Choose another name.", "name")
    if kind not in state.kinds:
        raise RuleError("Choose one of the campaign's kinds.", "kind")


def _hand_over(action: Action, state: MapState, territory: Territory, holder: int | None) -> None:
    if state.round is None:
        raise RuleError("No one holds land until the campaign begins.", "holder")
    if why := why_it_stays(state, territory):
        raise RuleError(why, "holder")
    if holder is not None and holder not in state.board.players:
        raise RuleError("Only a player can hold a territory.", "holder")
    action.create(Gift(campaign=action.campaign, territory=territory, seat_id=holder, when=journal_time()))
    action.say(f"Gave {territory} to {state.seats[holder]}." if holder else f"Made {territory} unclaimed.")


def why_it_stays(state: MapState, territory: Territory) -> str:
    """Why it can be neither handed over nor removed. Empty if it can."""
    if territory.home_of_id:
        return f"{territory} is {state.seats[territory.home_of_id]}'s home, so it stays theirs."
    if challenge := state.board.contested.get(territory.pk):
        game = state.matches[challenge.game]
        return f"{game} is being played for {territory}. Wait for its result, or withdraw the challenge."
    return ""


def remove_territory(request: Request, pk: int) -> None:
    """The games that were played for it are kept."""
    with act(request, organiser, scope=LAND) as action:
        state = state_of(action.campaign)
        territory = on_the_map(state, pk)
        rest = [other for other in state.land if other != territory]
        if why := why_it_stays(state, territory):
            raise RuleError(why)
        if not is_joined({other.hex for other in rest}):
            raise RuleError(
                f"Without {territory} the map would be in two pieces. First add land to join them."
            )
        if all(other.is_start for other in rest):
            raise RuleError("That would leave nothing to fight for. First add another territory.")
        action.update(territory, removed=True)
        action.say(f"Removed {territory} from the map.")


def suggestion(state: MapState, hex: Hex) -> layout.Plot:
    """A name and a kind for new land there. It refuses if there can be none."""
    if len(state.land) >= layout.MOST_TERRITORIES:
        raise RuleError(f"A map has at most {layout.MOST_TERRITORIES} territories. Remove one first.")
    if hex not in shore({territory.hex for territory in state.land}) or not layout.fits(hex):
        raise RuleError("New land goes on an empty place beside the coast. Choose one on the map.")
    return layout.furnish([hex], [], plots_of(state.land), Dice(f"{state.settings.seed}/added"))[0]


def add_territory(request: Request, hex: Hex, name: str, kind: str) -> Territory:
    with act(request, organiser, scope=LAND) as action:
        state = state_of(action.campaign)
        plot = suggestion(state, hex)
        _check_name_and_kind(state, name, kind)
        [territory] = add_land(action, [plot._replace(name=name, kind=kind)])
        action.say(f"Added {territory} to the map.")
        return territory
