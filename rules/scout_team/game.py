"""Scout Team, as the site sees it."""

from rules.game import Game
from rules.scout_team import detachment
from rules.scout_team.scenarios import PLAY

GAME = Game(
    slug="scout-team",
    name="Scout Team",
    blurb="A Scout Detachment of up to 500 points.",
    roster_word="army",
    sample_name="Third Picket",
    play=PLAY,
    limit=detachment.points_limit,
    own_check=detachment.check,
    stats=("M", "WS", "BS", "S", "T", "W", "A", "Ld", "Sv"),
    roles=detachment.ROLES,
    asks=(detachment.LIMIT, detachment.UNDERSTRENGTH, detachment.INFANTRY),
    edition=r"40.*9th",
    edition_name="the 9th edition of Warhammer 40,000",
    adopt=detachment.adopt,
)
