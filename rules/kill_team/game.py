from rules.game import Game
from rules.kill_team import team
from rules.kill_team.scenarios import PLAY
from rules.roster import Roster


def summary(roster: Roster) -> dict[str, str]:
    return {"Rout test at": f"{team.rout_at(len(roster.figures))} lost"} if roster.figures else {}


def mark_leaders(roster: Roster) -> Roster:
    return roster.but(
        units=tuple(
            unit.but(figures=tuple(figure.but(leader=unit.role == "Team Leader") for figure in unit.figures))
            for unit in roster.units
        )
    )


GAME = Game(
    slug="kill-team",
    name="Kill Team",
    blurb="250 points from a Heralds of Ruin Team List.",
    roster_word="team",
    sample_name="Dust Jackals",
    play=PLAY,
    limit=lambda roster: team.LIMITS.points,
    own_check=team.check,
    stats=("WS", "BS", "S", "T", "W", "I", "A", "Ld", "Sv"),
    roles=tuple(team.ALLOWANCES),
    asks=(*team.ALLOWANCES.values(), team.SQUAD),
    has_armoury=True,
    grenades=team.LIMITS.grenades,
    edition=r"heralds|\bhor\b",
    edition_name="the Team Lists of Heralds of Ruin",
    settle=mark_leaders,
    summary=summary,
)
