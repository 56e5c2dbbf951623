"""The briefing for one mission. It holds nothing that the player has not been shown."""

from collections.abc import Iterator

from rules import rulings
from rules.briefing import Briefing, Line, Side, Table
from rules.ien.armoury import glossary
from rules.ien.forces import Force
from rules.ien.odds import grids
from rules.ien.scenarios import PLAY
from rules.ien.solo.catalogue import MissionSpec
from rules.ien.solo.maps import map_from
from rules.ien.solo.parties import roles
from rules.ien.solo.state import Options, Party, Solo, Sortie
from rules.ien.stats import NAMES, Stats
from rules.roster import Figure
from rules.words import counted

BYSTANDER = Stats(5, 0, 0, 0, 5)  # an Approved Psyker with no powers


def brief(solo: Solo, sortie: Sortie, map_seed: str = "") -> Briefing:
    spec = sortie.spec
    sides = [_retinue(sortie), *(side for party in sortie.parties for side in _sides(sortie, party))]
    foes = [line for side in sides if not (side.friendly or side.sealed) for line in side.lines]
    first = next(at for at, side in enumerate(sides) if not side.friendly)  # the enemy rolls initiative once
    sides[first] = sides[first].but(initiative=PLAY.initiative([line.figure for line in foes]))
    if spec.bystander:
        figure = Figure(name=spec.bystander, stats=BYSTANDER.written())
        sides.append(
            Side(key="neutral", title="Caught in the middle", lines=(Line(number=1, figure=figure),))
        )
    piecemeal = [party for party in sortie.parties if spec.force(party.key).arrives == "piecemeal"]
    return outline(spec, solo.options).but(
        kicker=f"Mission {sortie.number} · {spec.phase.title()} · {solo.world.name}",
        sides=tuple(sides),
        map=map_from(spec.plan, map_seed) if spec.plan else None,
        odds=tuple(grids(sides[0].lines, foes)),
        sealed_odds=tuple(
            grids(sides[0].lines, [line for side in sides if side.sealed for line in side.lines])
        ),
        reference=PLAY.reference,
        kit=PLAY.kit.but(counters=spec.counters),
        tables=tuple(force_table(party.retinue.table) for party in piecemeal),
        glossary=glossary(line.figure for side in sides for line in side.lines),
    )


def outline(spec: MissionSpec, options: Options) -> Briefing:
    """The mission without its forces."""
    turns = getattr(options, spec.turns_option) if spec.turns_option else spec.turns
    orders = {"At first": spec.orders, "Alarm": spec.alarm, "Then": spec.alerted}
    return Briefing(
        game="ien",
        slug=spec.slug,
        name=spec.name,
        kicker=f"Solo campaign · {spec.phase.title()}",
        situation=spec.situation,
        setup=spec.setup,
        objective=spec.objective,
        scoring=spec.scoring,
        orders=orders if spec.alarm else {"Orders": spec.orders},
        rolls={play.label: play.rule for play in spec.plays},
        turns=turns,
        length=counted(turns, "turn") if turns else spec.length or "No turn limit",
        rulings=tuple(name for name in spec.rulings if name in rulings.by_id()),  # it may outlive one
    )


def force_table(force: Force) -> Table:
    rows = tuple(
        (row.span, row.label, *row.stats.written().values(), row.kit, str(row.points)) for row in force.rows
    )
    heads = (f"{force.dice}d6", "Troops", *NAMES, "Weapons and rules", "Points")
    return Table(title=f"Force {force.title}", heads=heads, rows=rows)


def _retinue(sortie: Sortie) -> Side:
    members = sortie.fielded or ()
    primary = "Primary leader"
    if sortie.spec.leader_held:
        primary = "Held captive" if len(members) > 1 else "Starts free, in a cell"  # ruling S13
    lines = tuple(_line(m.number, m.figure, primary if m.number == sortie.leader else "") for m in members)
    return Side(
        key="own",
        title="Your retinue",
        note=_size(lines),
        lines=lines,
        friendly=True,
        initiative=PLAY.initiative([member.figure for member in members]),
    )


def _sides(sortie: Sortie, party: Party) -> Iterator[Side]:
    spec, retinue = sortie.spec.force(party.key), party.retinue
    cast = zip(retinue.figures, roles(spec, retinue.figures), strict=True)
    lines = tuple(_line(at, figure, role) for at, (figure, role) in enumerate(cast, 1))
    met = len(lines) if sortie.debrief else len(party.known)
    size = _size(lines[:met])
    if party.pending:
        size = f"{retinue.budget} points, being rolled"
    elif not sortie.debrief and party.revealed is not None:
        size = f"{retinue.budget} points, hidden until they appear"
    elif not sortie.debrief and spec.arrives == "piecemeal":
        limit = f" of {retinue.budget}" if spec.points else ""
        size = f"rolled in play: {retinue.points}{limit} points so far"
    note = f"{retinue.table.name} · {size}"
    yield Side(key=party.key, title=spec.label, note=note, lines=lines[:met], friendly=spec.friendly)
    if party.unsealed and lines[met:]:
        yield Side(title=f"Sealed: {spec.label}", note="In order of arrival", lines=lines[met:], sealed=True)


def _line(number: int, figure: Figure, role: str) -> Line:
    return Line(number=number, figure=figure, role=role, uses=PLAY.uses(figure))


def _size(lines: tuple[Line, ...]) -> str:
    return f"{counted(len(lines), 'figure')}, {sum(line.figure.points for line in lines)} points"
