"""Six weeks of a club's league. The test keeps a score book of its own, and works the table out from that."""

from fractions import Fraction
from typing import NamedTuple

from campaigns.access import Request
from campaigns.matches import services as matches
from formats.league import services
from tests.browser.actions import press, shows
from tests.formats.league.season import begin_round, game_of, in_days, join
from tests.support import open_league, url

BYE_DEFEATED = 540  # ruling L5


class Line(NamedTuple):
    """One player's side of one game."""

    opponent: str | None
    points: int
    vp: int
    defeated: int


class ScoreBook:
    def __init__(self):
        self.lines = {}  # by player, then by week

    def write(self, game, vp, defeated):
        """Ruling L3: victory points decide, and then points defeated. Returns the score sheet."""
        names = [seat.name for seat in game.seats]
        scores = list(zip(vp, defeated, strict=True))
        for side, name in enumerate(names):
            own, other = scores[side], scores[1 - side]
            points = 1 if own == other else 3 * (own > other)
            self.lines.setdefault(name, {})[game.round.number] = Line(names[1 - side], points, *own)
        return {
            "result": "",
            "vp_0": vp[0],
            "vp_1": vp[1],
            "defeated_0": defeated[0],
            "defeated_1": defeated[1],
        }

    def write_bye(self, bye):
        self.lines.setdefault(bye.home.name, {})[bye.round.number] = Line(None, 3, 0, BYE_DEFEATED)

    def total(self, name, column):
        return sum(getattr(line, column) for line in self.lines[name].values())

    def opponents(self, name):
        return [line.opponent for line in self.lines[name].values() if line.opponent]

    def merit(self, name):
        """Ruling L4: points, strength of schedule, points defeated, victory points."""
        rates = [Fraction(self.total(each, "points"), len(self.lines[each])) for each in self.opponents(name)]
        return (
            self.total(name, "points"),
            sum(rates) / len(rates),
            self.total(name, "defeated"),
            self.total(name, "vp"),
        )


def enter_routine_results(request, book, games):
    sheets = {}
    for game in games:
        week, table = game.round.number, game.table
        vp = ((3 * week + table) % 7, (week + 2 * table) % 7)
        if "rival" in str(game):  # who wins, so as not to be given a bye in a week that needs a game
            vp = (7, vp[1]) if game.home.name == "rival" else (vp[0], 7)
        sheets[game.pk] = book.write(game, vp, (40 * table + 10 * week, 50 * week))
    services.enter_results(request, sheets)


def type_scores(page, sheet):
    for name, value in sheet.items():
        if name != "result":
            page.locator(f"[name$='{name}']").first.fill(str(value))


def pair_and_publish(desk, request):
    desk.goto(url("league-desk", request.campaign))
    press(desk, "Pair it")
    press(desk, "Publish")
    shows(desk, "under way")
    return list(request.campaign.rounds.latest("number").matches.exclude(away=None).order_by("table"))


def test_a_six_week_season_of_nine_players(browse, owner, rival, make_player):
    request = open_league(owner, 7)
    campaign = request.campaign
    front = campaign.get_absolute_url()
    join(request, rival)
    desk, phone = browse(owner), browse(rival)
    book = ScoreBook()

    desk.goto(url("league-desk", campaign))
    press(desk, "Plan the dates")
    desk.get_by_label("The next round starts").fill(f"{in_days(1):%Y-%m-%d}T19:00")
    desk.get_by_label("Rounds in the league").fill("6")
    press(desk, "Plan them")
    shows(desk, "Round 6")
    enter_routine_results(request, book, pair_and_publish(desk, request))

    # Week 2: a ninth player enters.
    desk.goto(url("people", campaign))
    desk.get_by_label("Players without an account").fill("Newcomer")
    press(desk, "Add them")
    shows(desk, "Newcomer")
    enter_routine_results(request, book, begin_round(request))

    # Week 3: a game is postponed, and given a new time.
    games = begin_round(request)
    put_off = game_of(request, "rival")
    phone.goto(put_off.get_absolute_url())
    press(phone, "Postpone")
    press(phone, "Agree a time")
    phone.get_by_label("When").fill(f"{in_days(32):%Y-%m-%d}T18:30")
    press(phone, "Set it")
    shows(phone, "18:30")
    enter_routine_results(request, book, [game for game in games if game != put_off])

    # Week 4 goes ahead without it. The opponent in this week's game takes up their seat, and is disputed.
    games = pair_and_publish(desk, request)
    disputed = game_of(request, "rival")
    opponent = next(seat for seat in disputed.seats if seat.name != "rival")
    opponent.player = make_player("opponent")
    opponent.save()
    theirs = Request(campaign, opponent.player)
    matches.report(theirs, disputed.pk, book.write(disputed, (6, 2), (300, 100)))
    phone.goto(front)
    press(phone, "Check and confirm")
    press(phone, "Dispute")
    phone.get_by_label("What is wrong").fill("It was the other way round")
    press(phone, "Dispute it")
    press(phone, "Correct it")
    type_scores(phone, book.write(disputed, (2, 6), (100, 300)))
    press(phone, "Report the result")
    shows(phone, "Unconfirmed")
    matches.confirm(theirs, disputed.pk)
    enter_routine_results(request, book, [game for game in games if game != disputed])

    # Week 5: a skip.
    phone.goto(front)
    press(phone, "Skip")
    shows(phone, "Skipping")
    enter_routine_results(request, book, pair_and_publish(desk, request))

    # Week 6, and a correction to week 1. The league then waits for the postponed game.
    enter_routine_results(request, book, begin_round(request))
    mistaken = campaign.matches.get(round__number=1, table=1)
    desk.goto(mistaken.get_absolute_url())
    press(desk, "Correct it")
    type_scores(desk, book.write(mistaken, (4, 4), (200, 200)))
    press(desk, "Preview the change")
    press(desk, "Apply")
    shows(desk, "Draw")
    desk.goto(url("league-desk", campaign))
    shows(desk, "Waiting for 1 postponed game")
    type_scores(desk, book.write(put_off, (5, 3), (250, 150)))
    press(desk, "Save the results")
    shows(desk, "The league is over")

    for bye in campaign.matches.filter(away=None):
        book.write_bye(bye)
    missed = {name: {1, 2, 3, 4, 5, 6} - set(weeks) for name, weeks in book.lines.items() if len(weeks) < 6}
    assert missed == {"Newcomer": {1}, "rival": {5}}
    assert all(len(set(book.opponents(name))) == len(book.opponents(name)) for name in book.lines)

    phone.set_viewport_size({"width": 1200, "height": 900})
    phone.goto(front)
    cells = [row.locator("td").all_inner_texts() for row in phone.locator(".standings tbody tr").all()]
    table = sorted(book.lines, key=book.merit, reverse=True)
    assert len({book.merit(name) for name in table}) == 9  # so no lot is drawn
    assert [row[1].splitlines()[0] for row in cells] == table
    for name, (_, _, points, _, strength, defeated, vp) in zip(table, cells, strict=True):
        expected = book.merit(name)
        assert (int(points), int(defeated), int(vp)) == (expected[0], *expected[2:])
        assert abs(Fraction(strength) - expected[1]) <= Fraction(1, 200)
