"""Experience in words: for service records, the preview of a correction, and the chronicle."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from campaigns.models import Campaign
from rules.briefing import Chronicle, Table
from rules.experience.careers import Career, Result
from rules.service import Kind, Mention, Outing
from rules.words import counted
from ui.rows import select
from veterans.experience import games, teams
from veterans.experience.models import Mark
from veterans.experience.teams import Team


def mentions(campaign: Campaign, seats: list[int], outings: list[Outing]) -> list[Mention]:
    """A `veterans.mentions.Source`."""
    if not campaign.experience:
        return []
    keys = games.keys_of(campaign, outings)
    played: dict[int, dict[str, int]] = defaultdict(dict)  # each seat's games in order: their ids, by key
    for outing in outings:
        played[outing.seat][keys[outing.game.id]] = outing.game.id
    took_part = {(outing.seat, outing.key, outing.game.id) for outing in outings}

    found: list[Mention] = []
    for seat, marks in teams.marks_of(list(played)).items():
        for mark in marks:
            found += _of_one_mark(mark, played[seat])
    # Two injuries can cost the same game. And a figure that had a game to miss still plays if it leads a solo
    # retinue, or no one else is fit.
    missed = dict.fromkeys(each for each in found if each.kind == Kind.MISSED)
    absences = [each for each in missed if (each.seat, each.key, each.game) not in took_part]
    return [each for each in found if each.kind != Kind.MISSED] + absences


def _of_one_mark(mark: Mark, played: dict[str, int]) -> Iterator[Mention]:
    result = mark.value

    def mention(game: int, kind: Kind, text: str) -> Mention:
        return Mention(mark.seat_id, mark.figure_key, game, kind, text, mark.name)

    if result.lapsed or result.kind == "xp":
        return
    if not result.carried and not result.awaits_choice:
        # An advance can outlive the game after which it was rolled.
        game = played.get(result.game.key if result.game else "", next(iter(played.values())))
        if result.row.dies:
            yield mention(game, Kind.DEATH, result.name)
        elif result.kind == "advance":
            yield mention(game, Kind.ADVANCE, _in_brief(result))
        elif result.row.choices or result.row.misses:
            rest = f", misses {counted(result.row.misses, 'game')}" if result.row.misses else ""
            yield mention(game, Kind.INJURY, _in_brief(result) + rest)
    for key in result.missed:
        if key in played:
            yield mention(played[key], Kind.MISSED, "Missed it, recovering")


def _in_brief(result: Result) -> str:
    return result.effect.in_brief() if result.effect else result.name


def standing_rolls(seats: list[int]) -> dict[int, str]:
    """By the id of each one's mark."""
    marks = select(Mark, "seat_id IN %s ORDER BY experience_mark.id", seats, related=("seat",))
    return {
        mark.pk: f"{mark.seat}'s {mark.name}: {_in_brief(mark.value)}"
        for mark in marks
        if not mark.value.lapsed
    }


def _teams(campaign: Campaign) -> Iterator[Team]:
    """A few at a time, since each brings its roster."""
    scheme = teams.scheme_of(campaign)
    if scheme is None:
        return
    seats = teams.seats_with_figures(campaign)
    for start in range(0, len(seats), teams.SEATS_AT_ONCE):
        yield from teams.teams_of(campaign, scheme.value, seats[start : start + teams.SEATS_AT_ONCE])


def _lasting(career: Career) -> list[str]:
    """Its advances and injuries that stand, and what keeps it from playing."""
    standing = [result for result in career.results if not result.lapsed]
    held = Counter(result.effect for result in standing if result.effect)
    names = [effect.in_brief(times) for effect, times in held.items()]
    names += [f"{result.name}, still to choose" for result in standing if result.awaits_choice]
    if career.is_dead:
        is_carried = any(result.row.dies and result.carried for result in standing)
        names.append("died in an earlier season" if is_carried else "dead")
    elif games_to_miss := max((result.games_to_miss for result in standing), default=0):
        names.append(f"misses {counted(games_to_miss, 'game')}")
    return names


def digest(campaign: Campaign) -> dict[str, str]:
    """A figure's heading stays the same whether it lives or dies, so that a preview can pair its lines.

    Those that have been rolled for come first, or a death that lapses would be lost among changes of XP.
    """
    marked: dict[str, str] = {}
    unmarked: dict[str, str] = {}
    for team in _teams(campaign):
        places = {figure.key: number for number, _, figure in team.enlisted.placed()} if team.enlisted else {}
        for _, figure, career, _ in team.veterans:
            parts = [f"{career.xp} XP", *_lasting(career)]
            if owed := career.owed:
                parts.append(f"{counted(len(owed), 'roll')} owed")
            place = f"no. {places[figure.key]}" if figure.key in places else f"recruit {figure.key[-4:]}"
            lines = marked if career.results else unmarked
            lines[f"{team.seat}'s {figure.title} ({place})"] = ", ".join(parts)
    return marked | unmarked


def with_veterans(campaign: Campaign, chronicle: Chronicle) -> Chronicle:
    """The chronicle, with a table of the figures that experience has changed."""
    rows = []
    for team in _teams(campaign) if campaign.experience else ():
        for veteran in team.veterans:
            if lasting := _lasting(veteran.career):
                rows.append((veteran.label, team.seat.name, str(veteran.career.xp), "; ".join(lasting)))
    if not rows:
        return chronicle
    heads = ("Figure", "Player", "XP", "What became of it")
    table = Table(title="Advances and injuries", heads=heads, rows=tuple(rows))
    return chronicle.but(tables=(*chronicle.tables, table))
