"""Legion: Recon, as the site sees it."""

from rules.game import Game
from rules.legion_recon import army
from rules.legion_recon.scenarios import PLAY

GAME = Game(
    slug="legion-recon",
    name="Legion: Recon",
    blurb="600 points across six ranks.",
    roster_word="army",
    figure_word="unit",
    sample_name="Ridge Patrol",
    play=PLAY,
    limit=lambda roster: army.LIMITS.points,
    own_check=army.check,
    one_per_unit=True,
    roles=tuple(army.LIMITS.ranks),
    edition="legion",
    edition_name="Star Wars: Legion",
)
