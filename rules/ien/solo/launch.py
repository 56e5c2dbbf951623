"""Moves that open a campaign and a mission."""

from collections.abc import Collection

from rules.dice import Dice
from rules.ien import legality
from rules.ien.enemy import MAX_POINTS, Retinue
from rules.ien.forces import IMPERIAL
from rules.ien.solo.catalogue import ForceSpec, MissionSpec, mission_on, missions
from rules.ien.solo.state import Line, Member, Options, Party, Solo, Sortie, Stage
from rules.keys import drawn_key, keyed
from rules.roster import Roster
from rules.values import RuleError


def start(roster: Roster, dice: Dice, options: Options, *, overrule: bool = False) -> Solo:
    """Open a campaign. The dice roll the setting, then the mystery."""
    if not roster.figures:
        raise RuleError("This retinue has no figures yet.", "roster")
    if not all(figure.build for figure in roster.figures):
        raise RuleError("Every figure must come from the builder, so that it has a stat line.", "roster")
    allowance = legality.points_limit(roster) if overrule else legality.STARTING_POINTS
    problems = legality.check(roster.but(facts=roster.facts | {"limit": allowance}))
    if problems and not overrule:
        raise RuleError(" ".join(problem.message for problem in problems), "roster")
    roster = keyed(roster, lambda number: drawn_key(dice, f"member/{number}"))
    return Solo(
        setting=dice.roll("setting", "Setting").total,
        mystery=dice.roll("mystery", "Mystery").total,
        faction=roster.faction,
        facts=roster.facts,
        options=options,
        members=tuple(
            Member(number=n, figure=figure, paid=figure.points) for n, _, figure in roster.placed()
        ),
        ledger=(
            Line(mission=0, text="Starting points", points=max(allowance, roster.total)),
            Line(mission=0, text="The first retinue", points=-roster.total),
        ),
    )


def draw(solo: Solo, dice: Dice, chosen: str = "") -> Solo:
    """Roll the next mission, or take the chosen one, and order its forces."""
    solo.expect(Stage.CAMP)
    number = len(solo.sorties) + 1
    spec: MissionSpec | None
    if chosen:
        if chosen not in missions():
            raise RuleError("There is no such mission.", "mission")
        roll, spec = None, missions()[chosen]
    else:
        roll = dice.roll(f"mission/{number}", f"{solo.phase.title()} mission")
        spec = mission_on(solo.phase, roll.total)
        if spec is None:
            raise RuleError(f"This site has no mission for a {roll.total}. Choose one instead.", "mission")
    parties: dict[str, Party] = {}
    for force in spec.forces:
        parties[force.key] = _order(solo, force, parties, dice, f"mission/{number}/{force.key}/list")
    assert solo.leader
    sortie = Sortie(
        number=number,
        slug=spec.slug,
        kept=spec,
        roll=roll,
        fielded=None if _must_pick(solo, spec) else tuple(solo.retinue),
        leader=solo.leader.number,
        parties=tuple(parties.values()),
    )
    return solo.but(sorties=(*solo.sorties, sortie))


def muster(solo: Solo, numbers: Collection[int], *, overrule: bool = False) -> Solo:
    """Pick who goes on a mission with a points limit. The leader always goes (ruling S13)."""
    solo.expect(Stage.MUSTER)
    sortie = solo.sortie
    going = tuple(solo.member(number) for number in sorted({sortie.leader, *numbers}))
    worth, limit = sum(member.figure.points for member in going), sortie.spec.muster or 0
    if worth > limit and len(going) > 1 and not overrule:
        raise RuleError(f"These figures are worth {worth} points; the mission allows {limit}.", "members")
    return solo.with_sortie(sortie.but(fielded=going))


def _must_pick(solo: Solo, spec: MissionSpec) -> bool:
    return spec.muster is not None and solo.worth > spec.muster and len(solo.retinue) > 1


def _order(solo: Solo, force: ForceSpec, earlier: dict[str, Party], dice: Dice, purpose: str) -> Party:
    if force.source == "primary":
        letter = solo.case.primary
    elif force.source in earlier:
        letter = earlier[force.source].retinue.force
    else:
        pool = {"alternate": solo.case.alternates, "imperial": IMPERIAL}[force.source]
        letter = pool[dice.roll(purpose, f"{force.source.title()} list", sides=len(pool)).total - 1]
    budget = force.points or MAX_POINTS
    if force.points_option:
        budget = getattr(solo.options, force.points_option)
    elif force.matches_retinue:
        budget = min(solo.worth, MAX_POINTS)
    return Party(
        key=force.key,
        retinue=Retinue(
            force=letter, budget=budget, chief=force.chief, starred_once=solo.options.starred_once
        ),
        pending=force.arrives != "piecemeal",
        revealed=0 if force.arrives == "hidden" else None,
    )
