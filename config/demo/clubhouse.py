"""The demo club's front page."""

from club import identity
from club.models import Club
from club.settings_page import EMBLEM
from config.demo.art import scenes
from pictures import services as pictures
from pictures.cropping import cropped
from players.models import Player

NAME = "The Lamplighters"
WELCOME = """Small battles, long grudges. We meet on **Thursdays at seven**, over the old chandler's shop, to play \
skirmish games and tell lies about them afterwards."""
JOINING = """Come up the stairs on any Thursday and ask for Marguerite. Your first three nights are free, and there \
is always a painted team to borrow.

*This is Outrider's demo. The club and its members are made up.*"""


def furnish(secretary: Player) -> None:
    """An owner who has set up their own club keeps it."""
    _, is_new = Club.objects.get_or_create(
        id=1, defaults={"name": NAME, "welcome": WELCOME, "joining": JOINING}
    )
    if is_new:
        pictures.put(EMBLEM, cropped(scenes.photographed(scenes.emblem()), "emblem", EMBLEM.shape), secretary)
        identity.read_again()
