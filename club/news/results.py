"""Games between players, as news."""

from datetime import datetime
from typing import Any, NamedTuple

from django.db.models import F
from django.db.models.fields.json import KT

from campaigns.models import Campaign, Match, Seat, seat_colour
from rules.news import Item, company, result_detail, result_headline
from rules.play import MISSION_NAME, Score
from rules.results import is_direct
from ui.addresses import address

MOST_GAMES = 300  # which bounds what an action in a big league pays for its news


class Combatant(NamedTuple):
    """A seat, as the news speaks of it."""

    name: str
    company: str  # with its roster's name
    colour: str


class Played(NamedTuple):
    """A game that counts."""

    id: int
    round: int  # its number
    table: int
    seats: tuple[int, int]
    combatants: tuple[Combatant, Combatant]
    score: Score
    mission: str  # empty if it is not known
    when: datetime | None


def combatants_of(campaign: Campaign) -> dict[int, Combatant]:
    """By the seat's id."""
    seats = Seat.objects.filter(campaign=campaign).values_list("pk", "name", "colour", "enlistment__name")
    return {
        pk: Combatant(name, company(name, roster or ""), seat_colour(pk, colour).name)
        for pk, name, colour, roster in seats
    }


def played_in(campaign: Campaign) -> list[Played]:
    """The latest games of published rounds, oldest first. A bye is no news, nor a game that no one came to."""
    games = campaign.matches.filter(status=Match.Status.CONFIRMED, round__published=True, away__isnull=False)
    newest_first = games.order_by(F("first_result").desc(nulls_last=True), "-round__number", "-table")
    rows = newest_first.values(
        *("id", "round__number", "table", "home", "away", "score", "sheet", "first_result"),
        other=KT("setup__other"),
        chosen=KT(f"setup__choices__{MISSION_NAME}"),
        kept=KT("setup__kept__name"),
        slug=KT("setup__slug"),
    )[:MOST_GAMES]
    combatants = combatants_of(campaign) if rows else {}
    played = [_played(campaign, row, combatants) for row in reversed(rows)]
    return [game for game in played if not game.score.double_loss]


def _played(campaign: Campaign, row: Any, combatants: dict[int, Combatant]) -> Played:
    return Played(
        id=row["id"],
        round=row["round__number"],
        table=row["table"],
        seats=(row["home"], row["away"]),
        combatants=(combatants[row["home"]], combatants[row["away"]]),
        score=Score.model_validate(row["score"]),
        mission=_mission(campaign, row),
        when=row["first_result"],
    )


def _mission(campaign: Campaign, row: Any) -> str:
    """As `Play.title`, without reading the game's whole copy of its mission."""
    if row["other"]:
        return str(row["other"])
    if row["first_result"] is None and is_direct(row["sheet"]):
        return ""  # from a results sheet, so its mission was rolled after it was played
    return str(row["chosen"] or row["kept"] or campaign.rules.play.scenarios[row["slug"]].name)


def result_item(campaign: Campaign, game: Played, label: str, upset: str = "") -> Item:
    """`upset` is a sentence on why no one expected it."""
    home, away = game.combatants
    score = game.score
    graded = campaign.rules.play.graded
    headline = result_headline(
        score,
        (home.company, away.company),
        graded=graded,
        upset=bool(upset),
        turn=game.round + game.table,
    )
    return Item(
        kind="upset" if upset else "result",
        headline=headline,
        detail=f"{upset} {result_detail(score, graded)}".strip(),
        label=label,
        mission=game.mission,
        url=address("match", campaign.key, game.id),
        when=game.when,
        game=game.id,
        colour="" if score.winner is None else game.combatants[score.winner].colour,
    )


def last_of_each_round(games: list[Played]) -> dict[int, int]:
    """From a game's id to the number of the round whose latest result it is."""
    last = {game.round: game.id for game in games}
    return {game: round for round, game in last.items()}
