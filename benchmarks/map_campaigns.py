"""Plays hundreds of map campaigns by the rules alone, to see that they end, and that they are fair.

python -m benchmarks.map_campaigns [campaigns for each number of players]
"""

import sys
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from random import Random
from statistics import mean

from rules.map_campaign import layout, standings
from rules.map_campaign.board import Board, Challenge, Player, Territory
from rules.map_campaign.challenges import Choices, choices, round_is_done
from rules.map_campaign.settings import MOST_PLAYERS, Settings

FIRST_NIGHT = datetime(2030, 1, 1, tzinfo=UTC)
WEEK = timedelta(days=7)
MOST_NIGHTS = 200  # a campaign that is still going then has failed to end
DRAWS = 0.1
ENDINGS = (
    Settings(rounds=6),
    Settings(rounds=None, ends=FIRST_NIGHT + 12 * WEEK),
    Settings(rounds=10, goal=7),
)


@dataclass
class Habits:
    skill: float  # the odds between two players are the ratio of their skills
    attendance: float  # the chance of coming on a club night


class Club:
    """One campaign, at a club that meets weekly. Each player who comes makes what challenges they can."""

    def __init__(self, plots: list[layout.Plot], settings: Settings, random: Random) -> None:
        self.random = random
        self.plots: list[layout.Plot] = []
        self.habits: dict[int, Habits] = {}
        self.board = Board(settings=settings, round=1, players={}, territories={})
        self.now = self.round_began = FIRST_NIGHT
        self.deadlines: dict[int, datetime] = {}
        self.accepted: set[int] = set()
        self.looks = 0  # how often a player's choices were checked
        self.stranded = 0  # how often they had neither a challenge to make nor a game
        self.without_land = 0  # how often they had a challenge left, but only a friendly to make, and no game
        self.halfway_leader: int | None = None
        self.add_land(plots)

    def add_land(self, plots: list[layout.Plot], since: datetime | None = None) -> None:
        """With a new player for each home."""
        players, territories = dict(self.board.players), dict(self.board.territories)
        alliances = len(self.board.settings.alliances)
        for plot in plots:
            territory = Territory(len(territories), plot.hex, plot.kind)
            if plot.is_start:
                id = len(players)
                players[id] = Player(id, id % alliances if alliances else None)
                self.habits[id] = Habits(self.random.lognormvariate(0, 0.5), self.random.uniform(0.3, 1))
                territory = territory._replace(home_of=id, home_since=since)
            territories[territory.id] = territory
        self.plots += plots
        self.board = replace(self.board, players=players, territories=territories)

    def play(self, *, comings_and_goings: bool = False) -> bool:
        """Returns whether the campaign ended."""
        for night in range(MOST_NIGHTS):
            self.now = FIRST_NIGHT + night * WEEK
            self.keep_time()
            if standings.is_over(self.board):
                return True
            if comings_and_goings and not standings.is_closing(self.board):
                self.come_and_go()
            self.club_night()
        return False

    def keep_time(self) -> None:
        for challenge in self.board.waiting:
            if self.deadlines[challenge.game] <= self.now:
                state = "lapsed" if challenge.game in self.accepted else "ignored"
                self.settle(challenge._replace(state=state, when=self.now))
        settings = self.board.settings
        if settings.ends and settings.ends <= self.now:
            self.close()
        elif self.round_began + timedelta(days=settings.round_days) <= self.now or round_is_done(self.board):
            self.next_round()

    def next_round(self) -> None:
        if standings.is_last_round(self.board):
            self.close()
        elif not standings.is_closing(self.board):
            if self.board.round == 3:
                self.halfway_leader = standings.standings(self.board)[0].side
            self.board = replace(self.board, round=self.board.round + 1)
            self.round_began = self.now

    def close(self) -> None:
        self.board = replace(self.board, settings=self.board.settings.but(closed=True))

    def come_and_go(self) -> None:
        if self.random.random() < 0.1 and len(self.board.players) < MOST_PLAYERS:
            homes = [plot.hex for plot in self.plots if plot.is_start]
            self.add_land(layout.foothold(self.plots, homes, seed=0), since=self.now)
        if self.random.random() < 0.05:
            leaver = self.random.choice(self.board.active)._replace(dropped=True)
            self.board = replace(self.board, players=self.board.players | {leaver.id: leaver})

    def club_night(self) -> None:
        here = [
            each.id for each in self.board.active if self.random.random() < self.habits[each.id].attendance
        ]
        self.random.shuffle(here)
        for player in here:
            while self.challenge(player, here):
                pass
        for player in self.board.active:
            self.look(player.id)

        games: Counter[int] = Counter()
        for challenge in self.board.waiting:
            pair = (challenge.challenger, challenge.defender)
            if challenge.defender in here:
                self.accepted.add(challenge.game)
            if all(player in here and games[player] < 2 for player in pair):  # a night has time for two
                games.update(pair)
                self.fight(challenge)

    def look(self, player: int) -> None:
        if standings.is_closing(self.board):
            return
        open_to = choices(self.board, player)
        has_game = any(player in (each.challenger, each.defender) for each in self.board.waiting)
        self.looks += 1
        if not (has_game or open_to.targets):
            self.stranded += not open_to.friendlies
            self.without_land += open_to.left > 0

    def challenge(self, player: int, here: list[int]) -> bool:
        """For a territory, by lot. Players prefer an opponent who is in the room."""
        offers = _offers(choices(self.board, player))
        if not offers:
            return False
        territory, defender = self.random.choice([offer for offer in offers if offer[1] in here] or offers)
        game = len(self.board.challenges)
        challenge = Challenge(game, self.board.round, territory, player, defender)
        self.deadlines[game] = self.now + timedelta(days=self.board.settings.challenge_days)
        self.board = replace(self.board, challenges=(*self.board.challenges, challenge))
        return True

    def fight(self, challenge: Challenge) -> None:
        pair = [challenge.challenger, challenge.defender]
        winner = self.random.choices(pair, [self.habits[player].skill for player in pair])[0]
        self.now += timedelta(minutes=1)
        is_draw = self.random.random() < DRAWS
        self.settle(challenge._replace(state="played", winner=None if is_draw else winner, when=self.now))

    def settle(self, challenge: Challenge) -> None:
        challenges = list(self.board.challenges)
        challenges[challenge.game] = challenge
        self.board = replace(self.board, challenges=tuple(challenges))


def _offers(open_to: Choices) -> list[tuple[int, int]]:
    return [(territory, rival) for territory, target in open_to.targets.items() for rival in target.opponents]


def hard_campaigns(count: int) -> list[tuple[Club, bool]]:
    """Every size and ending, some in alliances, with latecomers and leavers. Each with whether it ended."""
    played = []
    for seed in range(count):
        players = 2 + seed % 11
        settings = ENDINGS[seed % len(ENDINGS)]
        if seed % 4 == 0 and players >= 4:
            settings = settings.but(alliances=("A", "B", "C")[: 2 + players % 2])
        club = Club(layout.draw(players, seed // 44), settings, Random(seed))
        played.append((club, club.play(comings_and_goings=True)))
    return played


def campaigns_on(plots: list[layout.Plot], count: int, settings: Settings) -> list[Club]:
    """Skill and attendance are drawn afresh for each, so over many only the starting position differs."""
    clubs = [Club(plots, settings, Random(seed)) for seed in range(count)]
    for club in clubs:
        club.play()
    return clubs


def best_position(clubs: list[Club]) -> float:
    """The wins of the home that won most, as a multiple of a fair share. A shared win is divided."""
    wins: dict[int, float] = defaultdict(float)
    for club in clubs:
        winners = [row.side for row in standings.standings(club.board) if row.rank == 1]
        for side in winners:
            wins[side] += 1 / len(winners)
    return max(wins.values()) * len(clubs[0].board.players) / len(clubs)


def by_luck_alone(players: int, count: int) -> float:
    """What `best_position` comes to on average if every home is as good as every other."""
    random = Random(0)
    tallies = [Counter(random.choices(range(players), k=count)) for _ in range(200)]
    return mean(max(wins.values()) for wins in tallies) * players / count


def winning_margin(clubs: list[Club]) -> float:
    """In territories, over the second side."""
    tables = [standings.standings(club.board) for club in clubs]
    return mean(table[0].territories - table[1].territories for table in tables)


def leader_holds_on(clubs: list[Club]) -> float:
    """How often whoever led after three rounds of six won."""
    return mean(standings.standings(club.board)[0].side == club.halfway_leader for club in clubs)


def main(count: int) -> None:
    hard = hard_campaigns(count)
    looks = sum(club.looks for club, _ in hard)
    print(f"{sum(ended for _, ended in hard)} of {count} campaigns ended.")
    print(f"Of {looks} checks, {sum(club.stranded for club, _ in hard)} found no challenge and no game,")
    print(f"and {sum(club.without_land for club, _ in hard)} only a friendly, with a challenge to spare.\n")
    print(
        "| Players | Best home's share | By luck alone | Winning margin | Without M7 | Halfway leader wins | Without M7 |"
    )
    print("|--:|--:|--:|--:|--:|--:|--:|")
    for players in (2, 3, 4, 6, 8, 12):
        plots = layout.draw(players, seed=1)
        usual = campaigns_on(plots, count, Settings())
        without = campaigns_on(plots, count, Settings(catch_up=False))
        cells = [f"{best_position(usual):.2f}", f"{by_luck_alone(players, count):.2f}"]
        cells += [f"{winning_margin(clubs):.1f}" for clubs in (usual, without)]
        cells += [f"{leader_holds_on(clubs):.0%}" for clubs in (usual, without)]
        print(f"| {players} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 600)
