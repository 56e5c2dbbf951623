from rules.game import Game
from rules.recon_squad import army, specialists
from rules.recon_squad.scenarios import PLAY
from rules.roster import Roster


def breaking_point(models: int) -> int:
    """The casualties that leave fewer than half."""
    return models // 2 + 1


def summary(roster: Roster) -> dict[str, str]:
    return {"Breaks at": f"{breaking_point(len(roster.figures))} lost"} if roster.figures else {}


GAME = Game(
    slug="recon-squad",
    name="Recon Squad",
    blurb="200 points and four specialists, for No Rest for the Weary or a league.",
    roster_word="squad",
    sample_name="Iron Wake",
    play=PLAY,
    limit=lambda roster: army.LIMITS.points,
    own_check=lambda roster: [*army.check(roster), *specialists.check(roster)],
    stats=("WS", "BS", "S", "T", "W", "I", "A", "Ld", "Sv", *army.FACINGS, "HP"),
    roles=army.ROLES,
    asks=tuple(army.ASKS.values()),
    traits=specialists.TRAITS,
    starting_specialists=army.LIMITS.specialists,
    edition=r"40.*(6th|7th)|recon squad",
    edition_name="the 7th edition of Warhammer 40,000",
    adopt=army.adopt,
    settle=specialists.mark_leader,
    summary=summary,
)
