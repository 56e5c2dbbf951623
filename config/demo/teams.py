"""The demo's kill teams, and their photographs."""

from typing import NamedTuple

from club.demo import members
from config.demo.art import scenes
from config.demo.art.miniatures import Livery, miniature
from pictures import services as pictures
from pictures.cropping import SQUARE, WIDE, Cropped, cropped
from pictures.models import Picture
from players.models import Player
from rosters import store
from rules.roster import Figure, Roster

GAME = "kill-team"
POSES = (
    "leader",
    "lamp",
    "firing",
    "ready",
    "firing",
    "ready",
    "marksman",
    "marksman",
)  # in a roster's order
STARS = (0, 6, 1)  # the places in a roster of those who get into photographs
LIVERIES = {
    "Robin": Livery("#1f7a80", "#e2d7bb", "#ffb347", "hood"),
    "Marguerite": Livery("#5f3a8f", "#b9bcc8", "#9dffe0", "hood"),
    "Ines": Livery("#9c2430", "#3d4048", "#7ff0ff", "dome"),
    "Kofi": Livery("#a67c1e", "#4b5240", "#9dff8a", "mask"),
    "Priya": Livery("#2a55a8", "#c9ced4", "#ffd966", "brim"),
    "Tobias": Livery("#596270", "#d9d4c4", "#ff6a55", "dome"),
    "Wren": Livery("#3f7436", "#8a6b42", "#e6ff8a", "brim"),
    "Dmitri": Livery("#c4601c", "#39424d", "#8fd8ff", "mask"),
}
RETINUE = Livery("#2b2a33", "#a3262c", "#ffd966", "brim")


class Team(NamedTuple):
    player: Player
    roster: Roster

    def figure(self, name: str) -> Figure:
        return next(figure for figure in self.roster.figures if figure.title == name)

    def drawn(self, place: int) -> str:
        return miniature(LIVERIES[str(self.player)], POSES[place], self.roster.figures[place].title)

    @property
    def stars(self) -> list[str]:
        return [self.drawn(place) for place in STARS]


def muster(demo_player: Player) -> dict[str, Team]:
    """By their players' names. Only the demo player has photographed every figure, so the rest show emblems too."""
    own = Team(demo_player, store.load(demo_player.rosters.get(game=GAME)))
    _photograph(own, range(len(POSES)))
    teams = {str(demo_player): own}
    for member in members.MEMBERS:
        if GAME in member.rosters:
            teams[member.name] = Team(members.account(member), members.roster_of(member, GAME))
            _photograph(teams[member.name], STARS)

    line_up = scenes.line_up([own.drawn(place) for place in range(len(POSES))])
    slot = pictures.Slot(Picture.Kind.ROSTER, demo_player.rosters.get(game=GAME).key, demo_player.pk)
    pictures.put(slot, wide(line_up), demo_player)
    _photograph_retinue(demo_player)
    return teams


def _photograph_retinue(player: Player) -> None:
    figures = store.load(player.rosters.get(game="ien")).figures
    for figure, pose in zip(figures, POSES, strict=False):
        _put_portrait(player, figure, miniature(RETINUE, pose, figure.title))


def _photograph(team: Team, places: range | tuple[int, ...]) -> None:
    for place in places:
        _put_portrait(team.player, team.roster.figures[place], team.drawn(place))


def _put_portrait(player: Player, figure: Figure, drawing: str) -> None:
    photo = cropped(scenes.photographed(scenes.portrait(drawing)), "portrait", SQUARE)
    pictures.put(pictures.Slot(Picture.Kind.PORTRAIT, figure.key, player.pk), photo, player)


def wide(svg: str) -> Cropped:
    return cropped(scenes.photographed(svg), "table", WIDE)
