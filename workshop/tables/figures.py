"""The figures that a row can start from: every troop type of every list, and every row of the book's tables."""

from rosters.options import usual_kit
from rules.ien.armoury import armoury
from rules.ien.forces import LEAST_POINTS, Row, forces
from rules.ien.lists import Build, RetinueList, Troop, retinue_lists
from rules.ien.pricing import figure_from
from rules.ien.row_costs import formula_points
from rules.ien.stats import Stats


def choices() -> dict[str, dict[str, str]]:
    """By heading, the name of each under its key."""
    groups = {}
    for book in retinue_lists():
        groups[f"{book.name} list"] = {
            _key(book.slug, place): troop.name for place, troop in enumerate(book.troops)
        }
    for force in forces().values():
        groups[f"Force {force.title}"] = {
            _key(force.letter, place): f"{row.label} ({row.span})" for place, row in enumerate(force.rows)
        }
    return groups


def _key(source: str, place: int) -> str:
    return f"{source}.{place}"


def row_for(key: str) -> Row | None:
    for book in retinue_lists():
        for place, troop in enumerate(book.troops):
            if _key(book.slug, place) == key:
                return _row_of(book, troop)
    rows = {
        _key(force.letter, place): row for force in forces().values() for place, row in enumerate(force.rows)
    }
    return rows.get(key)


def _row_of(book: RetinueList, troop: Troop) -> Row:
    """Equipped as in the list's ready-made retinue, or else with what it must have."""
    kit = usual_kit(book, troop.name)
    bare = Build(troop=troop.name, armour=kit.armour, weapons=kit.weapons)
    build = next((build for build in book.ready if build.troop == troop.name), bare)
    figure = figure_from(build.but(faction=book.slug, creed=""))
    row = Row(
        low=2,
        high=2,
        troops=troop.name,
        stats=Stats.of(figure),
        points=LEAST_POINTS,
        weapons=tuple(
            f"{item.name} {item.bonus:+d}" for item in figure.carried("weapon") for _ in range(item.count)
        ),
        powers=max(troop.min_powers, len(build.powers)),
        abilities=tuple(item.name for item in figure.carried("ability") if item.name in armoury().rules),
    )
    return row.but(points=formula_points(row))
