"""A league's news: its results and upsets, each new leader, and its champion."""

from collections import Counter, defaultdict

from campaigns.models import Campaign
from club.news.results import Played, last_of_each_round, played_in, result_item
from formats.league.knock_out import CHAMPION
from formats.league.progress import Progress
from formats.league.state import settings_of
from formats.league.summary import summary_of
from formats.league.tables import StandingsRow
from rules.news import Bulletin, Item
from rules.words import counted
from ui.addresses import address

UPSET_WINS = 2  # how many wins behind the loser a winner must have been, unless the loser was in the lead


def news(campaign: Campaign) -> Bulletin:
    games = played_in(campaign)
    if not games:
        return Bulletin([])
    progress, standings = summary_of(campaign)
    settings = settings_of(campaign)
    is_open = settings.kind == "open"
    points = _Points(standings)
    leaders = _leaders_by_game(games, points) if is_open else _leaders_by_round(games, progress, standings)
    names = {round.number: round.name for round in progress.rounds}
    rows = {row.seat: row for row in standings}

    items = []
    for game in games:
        label = "" if is_open else names[game.round]
        step = game.table if is_open else game.round
        upset = _upset(game, points.before(step), settings.scoring.points.win)
        items.append(result_item(campaign, game, label, upset))
        if game.id in leaders:
            new, old = leaders[game.id]
            items.append(_new_leader(campaign, items[-1], rows[new], rows.get(old or 0)))
    first = standings[0]
    if first.stage == CHAMPION:
        return Bulletin([*items, _champion(campaign, items[-1], standings)], f"Champion: {first.name}")
    if progress.due == "over":
        return Bulletin(items, "It ended with no champion")
    if progress.cut_begun and progress.current:
        return Bulletin(items, f"{progress.current.name}, with {first.name} top of the table")
    return Bulletin(items, _who_leads(standings))


class _Points:
    """Everyone's points as they stood at each step: a round, or in an open league a game."""

    def __init__(self, standings: list[StandingsRow]) -> None:
        self.gains: dict[int, Counter[int]] = defaultdict(Counter)
        for row in standings:
            for step, gain in row.by_round.items():
                self.gains[step][row.seat] = gain
        self.step = 0
        self.totals: Counter[int] = Counter()

    def before(self, step: int) -> Counter[int]:
        """By seat. It carries on from the last answer, since games are mostly asked about in order."""
        for passed in range(self.step, step):
            self.totals.update(self.gains.get(passed, {}))
        for passed in range(step, self.step):
            self.totals.subtract(self.gains.get(passed, {}))
        self.step = step
        return self.totals


def _upset(game: Played, points: Counter[int], for_a_win: int) -> str:
    winner = game.score.winner
    if winner is None or game.score.walkover:
        return ""
    favourite = game.seats[1 - winner]
    gap = points[favourite] - points[game.seats[winner]]
    if gap < max(for_a_win, 1):
        return ""
    if gap < UPSET_WINS * for_a_win and _sole_leader(points) != favourite:
        return ""
    return f"{game.combatants[winner].name} went in {counted(gap, 'point')} behind."


def _sole_leader(points: Counter[int]) -> int | None:
    (seat, most), (_, next_most) = [*points.most_common(2), (0, 0), (0, 0)][:2]
    return seat if most > next_most else None


# By the game after which it happened: the new leader and the old.
Takeovers = dict[int, tuple[int, int | None]]


def _leaders_by_round(games: list[Played], progress: Progress, standings: list[StandingsRow]) -> Takeovers:
    """Whoever tops the table once a round is finished, which a postponed game does not hold up."""
    last_games = {round: game for game, round in last_of_each_round(games).items()}
    unfinished = progress.current.number if progress.current and progress.is_playing else None
    tops = {index: row.seat for row in standings for index, place in enumerate(row.places) if place == 1}
    takeovers: Takeovers = {}
    for index, round in enumerate(progress.checkpoints):
        old = tops.get(index - 1)
        if round != unfinished and round in last_games and tops[index] != old:
            takeovers[last_games[round]] = (tops[index], old)
    return takeovers


def _leaders_by_game(games: list[Played], points: _Points) -> Takeovers:
    """With no rounds to wait for, the lead passes only to someone who is clear on points."""
    in_order = sorted(games, key=lambda game: game.table)
    leader = _sole_leader(points.before(in_order[0].table))
    takeovers: Takeovers = {}
    for game in in_order:
        new = _sole_leader(points.before(game.table + 1))
        if new is not None and new != leader:
            takeovers[game.id] = (new, leader)
            leader = new
    return takeovers


def _new_leader(campaign: Campaign, after: Item, new: StandingsRow, old: StandingsRow | None) -> Item:
    return after._replace(
        kind="leader",
        headline=f"{new.name} took the lead from {old.name}" if old else f"{new.name} took an early lead",
        detail="",
        mission="",
        url=address("league-standings", campaign.key),
        colour=new.colour,
    )


def _champion(campaign: Campaign, after: Item, standings: list[StandingsRow]) -> Item:
    first, second = standings[:2]
    return after._replace(
        kind="ending",
        headline=f"{first.name} won {campaign.name}",
        detail=f"{second.name} came second, of {counted(len(standings), 'player')}.",
        label="",
        mission="",
        url=address("league-standings", campaign.key),
        colour=first.colour,
    )


def _who_leads(standings: list[StandingsRow]) -> str:
    first = standings[0]
    level = sum(row.points == first.points for row in standings) - 1
    standing = f"In the lead: {first.name}, on {counted(first.points, 'point')}"
    return f"{standing} and tie-breakers" if level else standing
