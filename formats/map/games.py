"""What a map campaign says about one game: its name, its briefing, and what became of its territory."""

from django.utils.text import Truncator

from campaigns.models import Match, Seat
from formats.map.facts import MatchFacts
from formats.map.models import Challenge, Territory
from formats.map.state import MapState, counts_from
from formats.map.telling import headline
from rules.maps.shapes import Theme
from rules.maps.themes import LOOKS
from rules.words import listed

LONGEST_NAME = 20  # of a player, beside a benefit on the briefing


def venue(match: Match) -> str:
    return match.facts.get("territory") or "Friendly"


def details(match: Match) -> dict[str, str]:
    facts = MatchFacts.of(match)
    found = {"Territory": "None. This is a friendly."}
    if facts.territory:
        found["Territory"] = f"{facts.territory} ({facts.kind}). The winner holds it."
    if terrain := match.prepared.terrain:
        found["Terrain"] = _in_words(terrain)
    if facts.benefits:
        found["Benefits"] = "Once in the game, each player may use one of theirs."
    names = [Truncator(seat.name).chars(LONGEST_NAME) for seat in match.seats]
    for benefit in facts.benefits:
        who = names[benefit.sides[0]] if len(benefit.sides) == 1 else "both"
        found[f"{benefit.name} ({who})"] = benefit.text
    return found


def _in_words(terrain: Theme) -> str:
    look = LOOKS[terrain]
    pieces = dict.fromkeys(look.word_for(kind).lower() for kind in look.terrain)
    return f"{look.name}. Suggested pieces: {listed(pieces)}."


def fate(challenge: Challenge, reader: Seat | None = None) -> str:
    """What became of one whose game is void. It follows "This challenge"."""
    if challenge.dropout:
        return (
            f"was called off when {'you' if challenge.dropout == reader else challenge.dropout} dropped out"
        )
    if challenge.lapsed:
        return "lapsed"
    if challenge.called_off == Challenge.Cause.WITHDRAWN:
        return "was withdrawn"
    return "was called off by an organiser"


def unplayed_fate(challenge: Challenge) -> str:
    """Its `fate`, if it ended without being played. Empty for any other."""
    match = challenge.match
    return fate(challenge) if match.status == Match.Status.VOID and not match.first_result else ""


def void_as(challenge: Challenge) -> str:
    """A heading for one whose game is void."""
    if challenge.match.first_result:
        return "Voided"
    if challenge.called_off == Challenge.Cause.WITHDRAWN:
        return "Withdrawn"
    return "Lapsed" if challenge.lapsed and not challenge.called_off else "Called off"


def void_headings(state: MapState) -> dict[int, str]:
    """The `void_as` of each void game, by its id. It takes one query, if there are any."""
    void = [game.game for game in state.board.settled if game.state != "played"]
    challenges = Challenge.objects.filter(match__in=void).select_related("match")
    needed = challenges.only("lapsed", "called_off", "match__first_result")
    return {challenge.match_id: void_as(challenge) for challenge in needed}


def _since_removed(territory: Territory) -> str:
    return f"{territory} has since been removed from the map."


def who_holds(state: MapState, territory: Territory, reader: Seat | None) -> str:
    if territory.removed:
        return _since_removed(territory)
    holder = state.holder_of(territory)
    if holder is None:
        return f"{territory} is now unclaimed."
    return f"You now hold {territory}." if holder == reader else f"{holder} now holds {territory}."


def outcome(state: MapState, challenge: Challenge) -> str:
    """What a game that counts did to the map."""
    territory = challenge.territory
    if territory is None:
        return "It was a friendly, so no land changed hands."
    if territory.removed:
        return _since_removed(territory)
    for event in state.board.history:
        if event.challenge and event.challenge.game == challenge.match_id:
            return f"{headline(state, event)}."
    return f"{territory} is a home now, which no one can take."


def overtaken(state: MapState, challenge: Challenge) -> str:
    """Says so if the territory's holder no longer depends on this game's result, confirmed or not."""
    if challenge.match.status in (Match.Status.OPEN, Match.Status.VOID):
        return ""
    own_order = counts_from(challenge), challenge.match_id
    for event in reversed(state.board.history):
        is_later = event.territory == challenge.territory_id and event.order > own_order
        game = event.challenge
        if is_later and (game is None or game.winner is not None):
            return f"A later {'game' if game else 'ruling'} decides who holds {challenge.territory}."
    return ""


def at_stake(state: MapState, challenge: Challenge) -> str:
    """What a game that is still waiting will do to the map."""
    territory = challenge.territory
    if territory is None:
        return "A friendly takes no land, but counts for veterans and breaks ties."
    if territory.removed:
        return _since_removed(territory)
    if later := overtaken(state, challenge):
        return f"This result came late. {later}"
    holder = state.holder_of(territory)
    whose = f"{holder} holds it." if holder else "It is unclaimed."
    return f"{whose} It goes to the winner, and a draw changes nothing."


def changed_hands(state: MapState, challenge: Challenge) -> str:
    """Says so if a game that is still waiting was arranged against someone who is not its territory's holder."""
    match, territory = challenge.match, challenge.territory
    if territory is None or territory.removed or match.settled or overtaken(state, challenge):
        return ""
    holder = state.board.holders.get(territory.pk)
    if holder == match.away_id:
        return ""
    stands = "The game stands, and its winner takes it."
    if MatchFacts.of(match).defender_held:
        return f"{match.away} no longer holds {territory}. {stands}"
    if holder is not None and holder not in state.board.away:
        return f"{state.seats[holder]} now holds {territory}. {stands}"
    return ""
