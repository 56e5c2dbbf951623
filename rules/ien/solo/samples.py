"""Solo missions outside any campaign: a ready-made retinue against an enemy from the seed."""

from collections.abc import Callable
from functools import partial

from rules.briefing import Briefing
from rules.dice import Dice
from rules.ien import legality
from rules.ien.solo import launch, parties
from rules.ien.solo.briefing import brief, outline
from rules.ien.solo.catalogue import missions
from rules.ien.solo.state import Options, Stage
from rules.roster import Roster


def solo_missions() -> list[tuple[Briefing, Callable[[int], Briefing]]]:
    return [(outline(spec, Options()), partial(sample, slug)) for slug, spec in missions().items()]


def sample(slug: str, seed: int) -> Briefing:
    dice, retinue = Dice(seed), legality.ready_made(Roster(game="ien", name="", faction="inquisition"))
    solo = launch.draw(launch.start(retinue, dice, Options()), dice, slug)
    if solo.stage == Stage.MUSTER:
        solo = launch.muster(solo, [2, 4, 5])
    for party in solo.sortie.parties:
        solo = parties.roll(solo, party.key, dice)
        if party.secret:
            solo = parties.unseal(solo, party.key)
    made = brief(solo, solo.sortie, str(seed))
    own, *others = made.sides
    return made.but(
        kicker=outline(solo.sortie.spec, solo.options).kicker,
        sides=(own.but(title="A ready-made retinue"), *others),
    )
