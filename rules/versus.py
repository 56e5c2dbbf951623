"""The briefing for a game between players."""

from collections.abc import Sequence

from rules import rulings
from rules.briefing import Briefing, Line, Side
from rules.companion import Game as Table
from rules.game import Game
from rules.play import NEITHER, Scenario, Setup
from rules.roster import Fact, Roster
from rules.values import Value
from rules.words import counted

OTHER = Scenario(
    slug="",
    name="",
    situation="A mission of your own choosing.",
    setup=("Set up as that mission says.",),
    objective="Play it by its own rules.",
    scoring=("Report the result directly.",),
    length="As the mission says",
)


class Contender(Value):
    name: str
    roster: Roster | None = None


def brief(game: Game, setup: Setup, contenders: Sequence[Contender], kicker: str = "") -> Briefing:
    play = game.play
    scenario = play.scenario_of(setup)
    if setup.other:
        scenario = OTHER.but(slug=setup.slug)
    details = {}
    if scenario.roles and contenders:
        extra = scenario.extra_points * (len(contenders) - 2)
        details[scenario.roles[0]] = contenders[setup.first].name + (
            f", with {extra} extra points" if extra else ""
        )
    least, most = scenario.players
    if most > 2 and not least <= len(contenders) <= most:
        details["Players"] = f"Written for {least} to {most}."
    for choice in play.choices:
        if choice.key != "name" and (value := setup.choices.get(choice.key)):
            whose = "" if choice.side is None else f": {contenders[choice.side].name}"
            meaning = choice.options.get(value)
            details[choice.label + whose] = f"{value}. {meaning}" if meaning else value
    sides = [
        side_of(game, contender, play.role(setup, at)).but(key=str(at))
        for at, contender in enumerate(contenders)
    ]
    if scenario.figures:
        lines = tuple(Line(number=at, figure=figure) for at, figure in enumerate(scenario.figures, 1))
        sides.append(Side(key="neutral", title="On no one's side", lines=lines))
    cited = tuple(name for name in scenario.rulings if name in rulings.by_id())  # it may outlive one
    shared = scenario.model_dump(include=set(Briefing.model_fields))
    return Briefing(
        **shared | {"name": play.title(setup), "rulings": cited},
        game=game.slug,
        kicker=kicker or game.name,
        details=details,
        sides=tuple(sides),
        map=None if setup.other else play.map(setup, len(contenders)),
        odds=tuple(play.odds(sides)),
        reference=play.reference,
        kit=play.kit.but(rolls=scenario.plays + play.kit.rolls, counters=scenario.counters),
        glossary=game.glossary(line.figure for side in sides for line in side.lines),
    )


def side_of(game: Game, contender: Contender, role: str) -> Side:
    title, roster = f"{contender.name} ({role})" if role else contender.name, contender.roster
    if roster is None:
        return Side(title=title, note="No roster given", friendly=True, initiative=0)
    facts = [
        f"{name.lower()} {text}" for name, text in game.summary(roster).items() if text.endswith(" lost")
    ]
    size = ", ".join([counted(len(roster.figures), game.figure_word), f"{roster.total} points", *facts])
    lines = tuple(
        Line(
            number=number,
            figure=figure.but(gear=figure.gear + unit.gear)
            if unit.gear and figure is unit.figures[0]
            else figure,
            role=unit.role if game.one_per_unit else "",
            uses=game.play.uses(figure),
        )
        for number, unit, figure in roster.placed()
    )
    return Side(
        title=title,
        note=f"{roster.name} · {size}",
        lines=lines,
        friendly=True,
        initiative=game.play.initiative(roster.figures),
    )


def suggested_sheet(table: Table) -> dict[str, Fact]:
    """A first draft of the score sheet, from the companion. A sheet ignores the keys that it lacks."""
    if not table.events:
        return {}
    sheet: dict[str, Fact] = dict(table.counted())
    sheet["routed"] = next((event.value for event in table.events if event.key == "routed"), NEITHER)
    for at, side in enumerate(table.sides[:2]):
        lost = table.lost(side)
        points = sum(line.figure.points for line in lost)
        if side.lines:
            sheet |= {
                f"lost_{at}": points,
                f"defeated_{1 - at}": points,
                f"left_{at}": len(side.lines) - len(lost),
            }
            sheet[f"wiped_{at}"] = len(lost) == len(side.lines)
            sheet[f"leaderless_{at}"] = any(line.figure.leader for line in lost)
    return sheet
