"""What an organiser chooses about a map campaign."""

from datetime import datetime

from pydantic import Field

from rules.maps.shapes import Theme
from rules.play import Play
from rules.values import Value, read_data

FEWEST_PLAYERS = 2
MOST_PLAYERS = 12
MOST_ALLIANCES = 4
MOST_ROUNDS = 52
MOST_DAYS = 90
LONGEST_BENEFIT = 90  # characters, so that every kind's fits on a briefing


class Kind(Value):
    """A kind of territory (ruling M4)."""

    key: str  # it chooses the symbol and the names, and never changes
    name: str = Field(max_length=20)
    mission: str = ""  # a slug. It is rolled if this is empty, or has left the campaign's pool
    terrain: Theme = ""
    benefit: str = Field("", max_length=LONGEST_BENEFIT)


class Settings(Value):
    """It ends at whichever of `rounds`, `ends` and `goal` comes first, and always has one of the first two."""

    seed: int = 0  # of the map. It is shown, and foretells no roll
    kinds: tuple[Kind, ...] = ()
    alliances: tuple[str, ...] = Field((), max_length=MOST_ALLIANCES)  # none if everyone fights alone
    rounds: int | None = Field(6, ge=1, le=MOST_ROUNDS)
    ends: datetime | None = None
    goal: int | None = Field(None, ge=2)  # territories held. In an alliance, for each of its players
    round_days: int = Field(14, ge=1, le=MOST_DAYS)
    challenge_days: int = Field(14, ge=1, le=MOST_DAYS)  # until an unplayed challenge lapses
    confirm_days: int = Field(3, ge=1, le=MOST_DAYS)  # until an unanswered report confirms itself
    catch_up: bool = True  # ruling M7
    # Set once the last round or the date has passed, or the organiser has called time. A goal needs no record.
    closed: bool = False


def usual_kinds(play: Play) -> tuple[Kind, ...]:
    """They take the game's missions in turn."""
    missions = [scenario.slug for scenario in play.for_two]
    kinds = []
    for index, (key, kind) in enumerate(read_data(__package__, "kinds")["kinds"].items()):
        mission = missions[index % len(missions)]
        kinds.append(
            Kind(
                key=key, name=kind["name"], mission=mission, terrain=kind["terrain"], benefit=kind["benefit"]
            )
        )
    return tuple(kinds)
