"""Solo missions outside any campaign: a ready-made retinue against an enemy from the seed."""

from functools import partial

from rules.briefing import Briefing
from rules.dice import Dice
from rules.game import SoloMission
from rules.ien import legality
from rules.ien.solo import launch, parties
from rules.ien.solo.briefing import brief, outline
from rules.ien.solo.catalogue import MissionSpec, missions
from rules.ien.solo.state import Options, Solo, Stage
from rules.roster import Roster

MUSTERED = (2, 4, 5)  # with the leader, these come to 78 points, inside the 80-point pick


def solo_missions() -> list[SoloMission]:
    return [SoloMission(outline(spec, Options()), partial(sample, slug)) for slug, spec in missions().items()]


def sample(slug: str, seed: int) -> Briefing:
    return sample_of(missions()[slug], seed)


def sample_of(spec: MissionSpec, seed: int) -> Briefing:
    dice = Dice(seed)
    retinue = legality.ready_made(Roster(game="ien", name="", faction="inquisition"))
    solo = launch.start(retinue, dice, Options())
    solo = launch.draw(solo, dice, spec.slug, [spec])
    if solo.stage == Stage.MUSTER:
        solo = launch.muster(solo, _mustered(solo))
    for party in solo.sortie.parties:
        solo = parties.roll(solo, party.key, dice)
        if party.secret:
            solo = parties.unseal(solo, party.key)
    briefing = brief(solo, solo.sortie, str(seed))
    own, *others = briefing.sides
    return briefing.but(
        kicker=outline(solo.sortie.spec, solo.options).kicker,
        sides=(own.but(title="A ready-made retinue"), *others),
    )


def _mustered(solo: Solo) -> list[int]:
    """As many of the usual pick as the mission has room for."""
    sortie = solo.sortie
    room = (sortie.spec.muster or 0) - solo.member(sortie.leader).figure.points
    picked = []
    for number in MUSTERED:
        room -= solo.member(number).figure.points
        if room >= 0:
            picked.append(number)
    return picked
