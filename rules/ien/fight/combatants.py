"""A figure as it stands in a game: its stats and kit after everything that has happened to it."""

from functools import cached_property

from rules.companion import TURNED, Event, GameInProgress
from rules.ien import odds
from rules.ien.stats import Stats
from rules.kit import DOWN, OUT
from rules.roster import Gear

# Effects, by the names that the log keeps. A power's effect has the power's name.
POSSESSED = "Possessed"
SPENT = "Spent"  # by a power that failed
ARRIVING = "Arriving"
PINNED = "Pinned"
DAZZLED = "Dazzled"
GASSED = "Gassed"
WAAGH = "Waagh!"

MELEE = "Melee"  # the weapon that the log gives for any blow
LESSER_DAEMON = Stats(grit=4, fv=3, sv=1, speed=2, armour=0)  # a possessed Psyker keeps his own armour

# Each is the letters of enemy tables, and the slugs of players' lists.
CHAOS = {"A", "B", "C", "chaos", "traitor-legions", "death-brigade"}
XENOS = {"I", "J", "K", "orks", "tau", "genestealer-cult"}


class Combatant:
    def __init__(self, game: GameInProgress, id: str) -> None:
        self.game = game
        self.id = id
        self.side, self.line = game.placed[id]
        self.figure = self.line.figure
        self.mark = game.mark_of(id)
        self.effects = game.effects(id)

    def __str__(self) -> str:
        return self.game.name(self.id)

    def has(self, name: str) -> bool:
        """A weapon, a power or an ability."""
        return any(item.name == name for item in self.figure.gear)

    def friends(self) -> list["Combatant"]:
        """Those who are not out, itself included."""
        team = self.game.team(self.id)
        everyone = [Combatant(self.game, id) for id in self.game.placed if self.game.team(id) == team]
        return [friend for friend in everyone if friend.mark != OUT]

    @property
    def faction(self) -> str:
        return self.side.force or str(self.figure.build.get("faction", ""))

    @property
    def is_chaos(self) -> bool:
        return self.faction in CHAOS or POSSESSED in self.effects

    @property
    def is_rampaging(self) -> bool:
        """Possessed, and no friend to anyone."""
        return POSSESSED in self.effects and TURNED in self.effects

    @cached_property
    def stats(self) -> Stats:
        stats = Stats.of(self.figure)
        if POSSESSED in self.effects:
            stats = LESSER_DAEMON._replace(armour=stats.armour)
        grit, fv, sv, speed, armour = stats
        if "True Grit" in self.effects:
            grit = min(grit, 2)
        if "Bless the Armour's Spirit" in self.effects:
            armour += 1
        if "Bless the Weapon's Spirit" in self.effects:
            fv += 1
        if WAAGH in self.effects:
            fv += 1
        if self._is_dazzled or GASSED in self.effects:
            fv -= 1
            sv -= 1
        return Stats(grit, fv, sv, speed, armour)

    @property
    def _is_dazzled(self) -> bool:
        """A Photon Grenade tells only in the turn after its hit, which is its effect's last."""
        if DAZZLED not in self.effects:
            return False
        hits = [event for event in self.game.events if event.key == self.id and event.value == DAZZLED]
        return any(hit.until == self.game.turn for hit in hits)

    @cached_property
    def fighter(self) -> odds.Fighter:
        """Its armour and its immunities, worked out as for a briefing's odds."""
        return odds.fighter(self.figure.but(stats=self.stats.written()))

    @property
    def deeds(self) -> list[Event]:
        """What it has done this turn."""
        return [event for event in self.game.this_turn if event.by == self.id]

    def times_thrown(self, weapon: str) -> int:
        throws = [event for event in self.game.events if event.kind == "act" and event.value == "throw"]
        return sum(throw.by == self.id and throw.weapon == weapon for throw in throws)

    @cached_property
    def weapons(self) -> list[Gear]:
        """Without a blade that it has thrown."""
        carried = self.figure.carried("weapon")
        return [item for item in carried if item.range or self.times_thrown(item.name) < item.count]

    @property
    def fell_in_this_melee(self) -> bool:
        """Blows are struck at once, so such a figure still makes its own, and is no easier to hit."""
        blows = [event for event in self.game.this_turn if self._marks_it(event) and event.weapon == MELEE]
        if not (blows and self.mark):
            return False
        marks = [event for event in self.game.events if self._marks_it(event)]
        earlier = marks[: -len(blows)]
        was_standing = not earlier or not earlier[-1].value
        return was_standing and marks[-1] is blows[-1]

    def _marks_it(self, event: Event) -> bool:
        return event.kind == "mark" and event.key == self.id

    @property
    def is_down(self) -> bool:
        return self.mark == DOWN


def effect(on: Combatant, name: str, turns: int | None, text: str = "") -> Event:
    """`turns` counts this one. None is for the rest of the game."""
    until = None if turns is None else on.game.turn + turns - 1
    return Event(kind="effect", key=on.id, value=name, until=until, text=text)
