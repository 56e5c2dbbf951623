"""Moves that open a campaign and a mission."""

from collections.abc import Collection, Sequence
from functools import cache

from rules.dice import Dice
from rules.ien import legality
from rules.ien.enemy import MAX_POINTS, Retinue
from rules.ien.forces import Force
from rules.ien.solo import substitutes
from rules.ien.solo.catalogue import ForceSpec, MissionSpec, Phase, mission_on, missions, opening
from rules.ien.solo.maps import settled
from rules.ien.solo.opposition import AddedTable, Opposition
from rules.ien.solo.state import Line, Member, Options, Party, Solo, Sortie, Stage
from rules.keys import drawn_key, keyed
from rules.roster import Roster
from rules.values import RuleError, read_data

MYSTERY = "Mystery"  # the label of its roll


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
    members = [
        Member(number=number, figure=figure, paid=figure.points) for number, _, figure in roster.placed()
    ]
    setting = dice.roll("setting", "Setting").total
    mystery = substitutes.mystery_for(dice.roll("mystery", MYSTERY), options.shelf, dice)
    if not options.chief:
        primary = substitutes.primary(opening().mysteries[mystery - 1], options.shelf)
        names = chief_names()[primary]
        options = options.but(chief=names[dice.lot("chief/name", len(names))])
    return Solo(
        setting=setting,
        mystery=mystery,
        faction=roster.faction,
        facts=roster.facts,
        options=options,
        members=tuple(members),
        ledger=(
            Line(mission=0, text="Starting points", points=max(allowance, roster.total)),
            Line(mission=0, text="The first retinue", points=-roster.total),
        ),
    )


@cache
def chief_names() -> dict[str, list[str]]:
    """By the letter of the force that the Chief Agent leads."""
    return read_data("rules.ien", "chiefs")


def draw(
    solo: Solo,
    dice: Dice,
    chosen: str = "",
    added: Sequence[MissionSpec] = (),
    tables: Sequence[AddedTable] = (),
) -> Solo:
    """Roll the next mission, or take the chosen one, and order its forces. The rest are players' own."""
    solo.expect(Stage.CAMP)
    number = len(solo.sorties) + 1
    if chosen:
        roll = None
        spec = _chosen_mission(chosen, added)
    else:
        roll = dice.roll(f"mission/{number}", f"{solo.phase.title()} mission")
        spec = _rolled_mission(solo.phase, roll.total, added, dice, f"mission/{number}/shared")
    opposition = Opposition(solo.case, solo.options.shelf, tables)
    parties: dict[str, Party] = {}
    for force in spec.forces:
        parties[force.key] = _order(
            solo, opposition, force, parties, dice, f"mission/{number}/{force.key}/list"
        )
    assert solo.leader  # without one, the stage would be PROMOTE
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


def set_aside(solo: Solo, instead: str) -> Solo:
    """Back to before the draw, so that another mission can be chosen in its place."""
    solo.expect(Stage.MUSTER, Stage.ROLLING, Stage.BATTLE)
    if not instead or instead == solo.sortie.slug:
        raise RuleError("Choose another mission than the one in hand.", "mission")
    return solo.but(sorties=solo.sorties[:-1])


def settle_map(solo: Solo, seed: str) -> Solo:
    """Fix where everything stands on the map of the mission just drawn."""
    sortie = solo.sortie
    if sortie.spec.plan is None:
        return solo
    kept = sortie.spec.but(plan=settled(sortie.spec.plan, seed))
    return solo.with_sortie(sortie.but(kept=kept))


def muster(solo: Solo, numbers: Collection[int], *, overrule: bool = False) -> Solo:
    """Pick who goes on a mission with a points limit. The leader always goes (ruling S13)."""
    solo.expect(Stage.MUSTER)
    sortie = solo.sortie
    picked = sorted({sortie.leader, *numbers})
    going = tuple(solo.member(number) for number in picked)
    worth = sum(member.figure.points for member in going)
    limit = sortie.spec.muster or 0
    if worth > limit and len(going) > 1 and not overrule:
        raise RuleError(f"These figures are worth {worth} points; the mission allows {limit}.", "members")
    return solo.with_sortie(sortie.but(fielded=going))


def _chosen_mission(slug: str, added: Sequence[MissionSpec]) -> MissionSpec:
    by_slug = missions() | {spec.slug: spec for spec in added}
    if slug not in by_slug:
        raise RuleError("There is no such mission.", "mission")
    return by_slug[slug]


def _rolled_mission(
    phase: Phase, face: int, added: Sequence[MissionSpec], dice: Dice, purpose: str
) -> MissionSpec:
    """Where missions share the face, a second die picks one of them (ruling S19)."""
    book = mission_on(phase, face)
    sharing = [book] if book else []
    sharing += [spec for spec in added if spec.phase == phase and face in spec.on]
    if not sharing:
        raise RuleError(f"This site has no mission for a {face}. Choose one instead.", "mission")
    if len(sharing) == 1:
        return sharing[0]
    return sharing[dice.pick(purpose, f"Which of the missions on a {face}", len(sharing))]


def _must_pick(solo: Solo, spec: MissionSpec) -> bool:
    return spec.muster is not None and solo.worth > spec.muster and len(solo.retinue) > 1


def _order(
    solo: Solo, opposition: Opposition, force: ForceSpec, earlier: dict[str, Party], dice: Dice, purpose: str
) -> Party:
    """A force with its table and budget settled, and no rows rolled yet."""
    due = _due_table(opposition, force, earlier, dice, purpose)
    table = owned_table(opposition, force, due, earlier, dice, purpose)
    retinue = Retinue(
        force=table.letter,
        budget=_budget(solo, force),
        chief=force.chief,
        starred_once=solo.options.starred_once,
        shelf=solo.options.shelf.part_for(table.letter),
        instead_of="" if table.letter == due.letter else due.letter,
    )
    return Party(
        key=force.key,
        retinue=retinue.on(table),
        pending=force.arrives != "piecemeal",
        revealed=0 if force.arrives == "hidden" else None,
    )


def _due_table(
    opposition: Opposition, force: ForceSpec, earlier: dict[str, Party], dice: Dice, purpose: str
) -> Force:
    """Which enemy table the force is rolled from (rulings E6 and E12)."""
    if force.table:
        return force.table
    if force.source in earlier:
        return earlier[force.source].retinue.table
    tables = opposition.due(force.source)
    if force.source not in ("alternate", "imperial"):
        return tables[0]
    roll = dice.roll(purpose, f"{force.source.title()} list", sides=len(tables))
    return tables[roll.total - 1]


def owned_table(
    opposition: Opposition, force: ForceSpec, due: Force, earlier: dict[str, Party], dice: Dice, purpose: str
) -> Force:
    """The table that is due or, if the shelf lacks it, the one that takes its place (ruling E11)."""
    if opposition.is_owned(due):
        return due
    if force.source == "primary":
        return opposition.primary
    if force.source in earlier:
        return earlier[force.source].retinue.table
    if force.source == "imperial":
        tables = opposition.imperials(taken=[party.retinue.force for party in earlier.values()])
    else:
        tables = opposition.alternates
    return tables[dice.lot(f"{purpose}/shelf", len(tables))]


def _budget(solo: Solo, force: ForceSpec) -> int:
    if force.points_option:
        return int(getattr(solo.options, force.points_option))
    if force.matches_retinue:
        return min(solo.worth, MAX_POINTS)
    return force.points or MAX_POINTS
