"""The boxes of a mission between players. `rules.play` says what each comes to."""

from rules.briefing import MAX_BUTTONS
from rules.games import GAMES
from rules.play import MAX_ANSWER, MAX_WORTH
from rules.scoring import MOST_BONUS
from workshop.editor.draft import Rows
from workshop.editor.fields import (
    LONGEST_LABEL,
    LONGEST_PARAGRAPH,
    Lines,
    RowChoice,
    Words,
    choice,
    number,
    switch,
    tick,
)
from workshop.editor.parts import Part
from workshop.missions.common import MissionHead

MOST_PLAYERS = 5
FACES = range(1, 7)
BY_POINTS = "points"
AS_ORIGINAL = "original"
EACH_TURN = "round{turn}"  # the key of a counter that fills in a question for each turn
VICTORY_FIELDS = ("margin", "major_margin", "otherwise", "rp_win", "rp_draw")
WORTH_FIELDS = ("vp", "bonus", "rp", "defeated", "sudden", "at", "for_opponent")


class VersusHead(MissionHead):
    groups = dict.fromkeys(VICTORY_FIELDS, "by-points")

    overtime = tick("From turn 5, roll for whether the game goes on", "As this game's own missions do.")
    fewest = number("Fewest players", 2, MOST_PLAYERS, "A league needs a mission for two.", required=True)
    most = number("Most players", 2, MOST_PLAYERS, required=True)
    first_role = Words("One side's role", 30, "Such as Defender. Leave both empty if the sides are alike.")
    second_role = Words("The other side's role", 30, "Such as Attacker.")
    extra_points = number("Extra points for the first role, for each opponent after one", 0, 1000)
    scored = choice("Scored", [(BY_POINTS, "By what each answer is worth")])
    margin = number("Lead in VP that wins", 1, MAX_ANSWER, initial=1, required=True)
    major_margin = number("Lead that makes it a major victory", 1, MAX_ANSWER, initial=1, required=True)
    otherwise = choice(
        "With less of a lead",
        [
            ("draw", "It is a draw"),
            ("defeated", "Most points defeated wins"),
            ("first", "The first role wins"),
            ("second", "The other role wins"),
        ],
    )
    rp_win = number("Bonus RP for winning", 0, MAX_WORTH)
    rp_draw = number("Bonus RP for a draw", 0, MAX_WORTH)


class EntryRow(Part):
    only_for = {
        "each": "yes count number",
        **dict.fromkeys(("most", "shared", "at"), "count number"),
        **dict.fromkeys(("size", "defeated"), "number"),
        "both": "side",
    }
    groups = dict.fromkeys(WORTH_FIELDS, "by-points")

    label = Words("Question", help="Such as “Markers held”.", required=True)
    kind = switch(
        "Answered with",
        [
            ("count", "A small number, on buttons"),
            ("number", "A typed number"),
            ("yes", "A tick"),
            ("side", "One of the players"),
        ],
    )
    most = number("Up to", 1, MAX_ANSWER, f"Buttons go up to {MAX_BUTTONS}.", initial=3, required=True)
    each = tick(
        "Ask it of each player", "Otherwise it is asked once, and counts for the first role.", initial=True
    )
    shared = tick("That limit is for both players together")
    size = tick("Suggest the number of models in the roster")
    both = tick("“Both” is an answer")
    vp = number(
        "Victory points for each", -MAX_WORTH, MAX_WORTH, "A tick, or being named, counts once.", initial=1
    )
    bonus = number(
        "Bonus league points for each", 0, MOST_BONUS, f"A player gets {MOST_BONUS} a game at most."
    )
    rp = number("Bonus RP for each", 0, MAX_WORTH)
    defeated = tick("The answer is enemy points defeated", "A league uses those to break ties.")
    sudden = choice(
        "Whatever the points",
        [("", "It decides nothing by itself"), ("win", "It wins the game"), ("loss", "It loses the game")],
    )
    at = number("Once the answer reaches", 1, MAX_ANSWER, initial=1, required=True)
    for_opponent = tick("All this goes to the opponent instead", "For a question such as “Models lost”.")


class FigureRow(Part):
    """The editor adds a box for each of the game's stats."""

    title_field = "name"

    name = Words("Name", 40, required=True)
    gear = Lines(
        "Weapons and wargear", 8, LONGEST_LABEL, "A weapon may end with its bonus and range: Bolter +2 24″."
    )


class RuleRow(Part):
    label = Words("Name", 40, required=True)
    rule = Words("Rule", LONGEST_PARAGRAPH, required=True)


class RollRow(Part):
    """The editor adds a box for each face of the d6."""

    only_for = dict.fromkeys(("on", "last_succeeds", "ends", *(f"face_{face}" for face in FACES)), "chart")

    label = Words("Its button", 40, required=True)
    kind = switch("Kind of roll", [("chart", "A d6 on a chart"), ("roll-off", "A roll-off")])
    limit = number("Times that it can be rolled", 1, MAX_BUTTONS, "Leave it empty for any number.")
    on = number("Least d6 that succeeds", 1, 6, "It is not rolled again after that. Leave it empty for none.")
    last_succeeds = tick("The last try always succeeds")
    ends = tick("A success ends the game")
    after = RowChoice("Only after this roll has succeeded", "plays")


class CounterRow(Part):
    label = Words("Counts", 40, required=True)
    most = number("Up to", 1, MAX_ANSWER, initial=3, required=True)
    each = tick("Each player has their own", initial=True)
    fills = RowChoice("It is the answer to", "entries")


def _built_in_keys(part: str) -> set[str]:
    scenarios = [scenario for game in GAMES.values() for scenario in game.play.scenarios.values()]
    return {each.key for scenario in scenarios for each in getattr(scenario, part)}


ENTRIES = Rows(
    name="entries",
    title="Questions",
    noun="question",
    form=EntryRow,
    most=12,
    letter="q",
    lead="The score sheet asks these after the game, and works the result out.",
    built_in_keys=_built_in_keys("entries"),
)
FIGURES = Rows(
    name="figures",
    title="Figures on no one's side",
    noun="figure",
    form=FigureRow,
    most=12,
    letter="n",
    lead="Players bring their own rosters. These are the mission's, such as a monster or a prisoner.",
)
RULES = Rows(
    name="rules",
    title="Special rules",
    noun="rule",
    form=RuleRow,
    most=12,
    letter="s",
    lead="They are printed on the briefing.",
)
ROLLS = Rows(
    name="plays",
    title="Rolls",
    noun="roll",
    form=RollRow,
    most=8,
    letter="p",
    lead="The table companion gets a button for each.",
    built_in_keys=_built_in_keys("plays"),
)
COUNTERS = Rows(name="counters", title="Counters", noun="counter", form=CounterRow, most=6, letter="c")
