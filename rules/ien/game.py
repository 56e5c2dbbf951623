from rules.game import Game
from rules.ien import legality
from rules.ien.armoury import glossary

GAME = Game(
    slug="ien",
    name="In the Emperor's Name",
    roster_word="retinue",
    limit=legality.points_limit,
    check=legality.check,
    glossary=glossary,
)
