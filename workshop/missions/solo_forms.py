"""The boxes of a solo mission. `rules.ien.solo.catalogue` says what each comes to."""

from typing import get_args

from django import forms

from rules.briefing import MAX_BUTTONS
from rules.ien.solo.catalogue import Phase, missions
from workshop.editor.draft import Rows
from workshop.editor.fields import (
    LONGEST_LABEL,
    LONGEST_PARAGRAPH,
    LONGEST_SENTENCE,
    Lines,
    RowChoice,
    Words,
    choice,
    number,
    switch,
    tick,
)
from workshop.editor.parts import Part
from workshop.missions.common import MOST_TURNS, MissionHead

MOST_POINTS = 1000  # in one force
MOST_VP = 20
EVERYONE = "everyone"
CHIEF = "chief"
SOURCES = {
    "primary": "The mystery's main enemy",
    "alternate": "One of its other enemies",
    "imperial": "An Imperial force",
}
CONDUCTS = {
    "attack": "Attack your retinue",
    "hold": "Hold their position",
    "guard": "Guard the objective",
    "seek": "Make for the objective",
}
UNITS = {"inches": "″", "clock": " o'clock", "number": ""}


class SoloHead(MissionHead):
    tables = forms.CharField(label="Enemy tables", required=False, widget=forms.HiddenInput)
    phase = choice("Phase", [(phase, phase.title()) for phase in get_args(Phase)])
    on = forms.TypedMultipleChoiceField(
        label="Faces of the d6 that can draw it",
        choices=[(face, face) for face in range(1, 7)],
        coerce=int,
        required=False,
        widget=forms.CheckboxSelectMultiple({"class": "inline"}),
        help_text="It shares each with the book's mission, and a second die picks between them (ruling S19). "
        "With none ticked, it is played only when you choose it.",
    )
    muster = number("Most points that you may field", 1, MOST_POINTS, "Leave it empty for the whole retinue.")
    leader_held = tick("Your leader starts as a captive", "A search must find him.")
    bystander = Words("A bystander", 40, "A figure on no one's side, such as an informant.")
    orders = Words("What the enemy does", LONGEST_PARAGRAPH, required=True)
    alarm = Words("What raises the alarm", LONGEST_SENTENCE, "Leave it empty if nothing does.")
    alerted = Words("What the enemy does after the alarm", LONGEST_PARAGRAPH)
    conduct = choice(
        "On the companion, enemy groups",
        [
            ("A plain order", list(CONDUCTS.items())),
            (
                "As in one of the book's missions",
                [(slug, f"Behave as in {spec.name}") for slug, spec in missions().items()],
            ),
        ],
        "It gives each group an order every turn (ruling S16).",
    )


class ForceRow(Part):
    only_for = {"friendly": "deployed", "chief": "deployed hidden"}

    label = Words("Name", 40, required=True)
    source = RowChoice("Rolled from", "forces", SOURCES.items(), group="The same table as")
    points = number("Points", 1, MOST_POINTS, f"Up to {MOST_POINTS:,}.", initial=150)
    matches_retinue = tick("As many points as your retinue has, instead")
    kind = switch(
        "It arrives",
        [
            ("deployed", "At the start"),
            ("hidden", "Hidden, until a roll reveals it"),
            ("piecemeal", "A row at a time, by a roll"),
        ],
    )
    friendly = tick("It is on your side")
    chief = tick("The Chief Agent leads it", "For an Endgame mission.")


class RoleRow(Part):
    title_field = "name"
    only_for = {"count": "next"}

    name = Words("Role", 40, required=True)
    force = RowChoice("In the force", "forces", ())
    kind = switch(
        "It goes to",
        [
            ("next", "The next figures"),
            ("strongest", "The strongest figure"),
            ("two-thirds", "About two thirds of the force"),
            ("rest", "All the rest"),
        ],
    )
    count = number("How many", 1, 20, initial=1, required=True)


class PlayRow(Part):
    only_for = {
        "on": "check search arrival traitors",
        "success": "check search grit reveal",
        "failure": "check search grit arrival",
        "force": "search arrival reveal",
        "answers_question": "check search grit traitors",
        "from_turn": "check",
        "losses": "arrival",
        "entries": "arrival",
        **dict.fromkeys(("sites", "many", "ambush"), "search"),
        **dict.fromkeys(("dice", "sides", "unit", "results"), "setup"),
    }

    label = Words("Its button", 40, "Such as “Search a crate”.", required=True)
    kind = switch(
        "Kind of roll",
        [
            ("check", "A d6 to pass"),
            ("search", "Search one of several places"),
            ("setup", "A distance, direction or chart"),
            ("arrival", "Bring on a row of a force"),
            ("reveal", "Reveal a hidden force"),
            ("grit", "A leader's Grit roll"),
            ("traitors", "Find traitors in your retinue"),
        ],
    )
    rule = Words("The rule, as the briefing says it", LONGEST_SENTENCE, required=True)
    on = number(
        "Least d6 that succeeds", 1, 6, "For arrivals, leave it empty if they always come.", initial=5
    )
    sites = number("Places to search", 1, MAX_BUTTONS, initial=4, required=True)
    many = tick("Every place may hold something", "Otherwise there is one thing, and the last place has it.")
    ambush = number("An ambush on a roll up to", 1, 5, "It reveals as many figures of a hidden force.")
    force = RowChoice("The force that it brings on", "forces")
    entries = number("Entry points to roll among", 2, 12)
    losses = number("Due when the enemy loses this many points in a turn", 1, MOST_POINTS)
    dice = number("Dice", 1, 20, initial=1, required=True)
    sides = number("Sides on each", 2, 100, initial=6, required=True)
    unit = choice("The total is", [("inches", "Inches"), ("clock", "A clock face"), ("number", "A number")])
    results = Lines("Or a chart", 12, LONGEST_SENTENCE, "Results that share one die's faces evenly.")
    from_turn = number("Rolled as each turn ends, from turn", 1, MOST_TURNS, "A success then ends the game.")
    success = Words("On a success, say", LONGEST_SENTENCE)
    failure = Words("On a failure, say", LONGEST_SENTENCE)
    after = RowChoice("Only after this roll has succeeded", "plays")
    answers_question = RowChoice("It answers the question", "questions")


class CounterRow(Part):
    label = Words("Counts", 40, required=True)
    most = number("Up to", 1, MAX_BUTTONS, initial=6, required=True)
    start = number("Starts at", 0, MAX_BUTTONS)
    fills = RowChoice("It is the answer to", "questions")
    falls_from = number("Falls by one as each turn ends, from turn", 1, MOST_TURNS, "At 0 the game ends.")
    goal = number("Its goal", 1, MAX_BUTTONS)
    aided_by = RowChoice("The goal is less by this counter", "counters")
    settles = RowChoice("Reaching the goal is a yes to", "questions")


class QuestionRow(Part):
    title_field = "text"
    only_for = {
        "most": "count",
        "options": "one several",
        "among": "members",
        "fate": "members",
        "role": "yes figures",
        "joins": "yes figures",
        "when_out": "yes one",
    }

    text = Words("Question", LONGEST_SENTENCE, required=True)
    kind = switch(
        "Answered with",
        [
            ("yes", "Yes or no"),
            ("count", "A number"),
            ("one", "One of a list"),
            ("several", "Any of a list"),
            ("members", "Figures of your retinue"),
            ("figures", "Figures in a role"),
        ],
    )
    most = number("Up to", 1, MAX_BUTTONS, initial=6, required=True)
    options = Lines("The list", 10, LONGEST_LABEL)
    among = choice("From", [("all", "Everyone"), ("leaders", "Leaders"), ("followers", "All but leaders")])
    fate = Words(
        "Those ticked are lost for good, as", help="Such as “Left behind”. Leave it empty if they stay."
    )
    role = RowChoice("It is about the figures in the role", "roles")
    joins = tick("They join your retinue")
    when_out = RowChoice(
        "The companion suggests yes, or the first of the list, when it has marked out",
        "roles",
        [("", "No one: it does not suggest"), (EVERYONE, "Every enemy"), (CHIEF, "The Chief Agent")],
    )


class OutcomeRow(Part):
    title_field = "text"

    text = Words("What the chronicle says", LONGEST_SENTENCE, required=True)
    if_1 = RowChoice("If the answer to", "questions", [("", "Whatever the answers")])
    is_1 = Words("is", help="Yes, no, a number, “2 or more”, or a line of its list. Ticks count as a number.")
    if_2 = RowChoice("And the answer to", "questions", [("", "No other question")])
    is_2 = Words("is")
    won = tick("The mission counts as won")
    vp = number("Victory points", -MOST_VP, MOST_VP, initial=0)
    per = RowChoice("And 1 more for each counted by", "questions")
    most = number("But no more in all than", 0, MOST_VP + MAX_BUTTONS)
    forfeit = number("Points of figures that you give up", 0, MOST_POINTS)
    lose_leader = Words(
        "Your leader is lost for good, as", help="Such as “Carried off”. Leave it empty if not."
    )


def _built_in_keys(part: str) -> set[str]:
    return {each.key for spec in missions().values() for each in getattr(spec, part)}


FORCES = Rows(
    name="forces",
    title="Forces",
    noun="force",
    form=ForceRow,
    most=4,
    letter="f",
    built_in_keys=_built_in_keys("forces"),
)
ROLES = Rows(
    name="roles",
    title="Roles",
    noun="role",
    form=RoleRow,
    most=10,
    letter="r",
    lead="Parts to play, such as a bearer and his guards. Each role takes from the figures that have none yet.",
)
PLAYS = Rows(
    name="plays",
    title="Rolls",
    noun="roll",
    form=PlayRow,
    most=8,
    letter="p",
    built_in_keys=_built_in_keys("plays"),
)
COUNTERS = Rows(
    name="counters",
    title="Counters",
    noun="counter",
    form=CounterRow,
    most=6,
    letter="c",
    built_in_keys=_built_in_keys("counters") - _built_in_keys("questions"),
)
QUESTIONS = Rows(
    name="questions",
    title="Questions",
    noun="question",
    form=QuestionRow,
    most=10,
    letter="q",
    lead="Ask what happened on the table. Who was taken out is always asked.",
    built_in_keys=_built_in_keys("questions"),
)
OUTCOMES = Rows(
    name="outcomes",
    title="Outcomes",
    noun="outcome",
    form=OutcomeRow,
    most=12,
    letter="o",
    lead="The first that fits the answers applies. The last is for when no other does.",
    keeps_last=True,
)
