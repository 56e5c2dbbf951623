from random import Random

from rules.dice import Dice
from rules.ien.lists import SLUGS
from rules.ien.solo import camp, debrief, launch, losses, parties, plays
from rules.ien.solo.briefing import brief
from rules.ien.solo.state import Options, Stage
from tests.autoplay import choose
from tests.support import ready_retinue


def roll_all(solo, dice):
    for party in solo.sortie.parties:
        solo = parties.roll(solo, party.key, dice)
    return solo


MOVES = {
    "draw": launch.draw,
    "muster": lambda solo, dice, members: launch.muster(solo, members),
    "roll_here": roll_all,
    "swap_force": lambda solo, dice, *args: parties.swap(solo, *args),
    "change_row": lambda solo, dice, key, index: parties.change_row(solo, key, index, dice),
    "unseal": lambda solo, dice, key: parties.unseal(solo, key),
    "play": lambda solo, dice, key: plays.play(solo, key, dice),
    "report": lambda solo, dice, *args: debrief.report(solo, *args),
    "settle_fates": losses.settle_fates,
    "overrule_fate": lambda solo, dice, member: losses.overrule_fate(solo, member),
    "forfeit": lambda solo, dice, members: losses.forfeit(solo, members),
    "promote": lambda solo, dice, member: losses.promote(solo, member),
    "trade": lambda solo, dice, vp: camp.trade(solo, vp),
    "recruit": lambda solo, dice, build, overrule: camp.recruit(solo, build, overrule=overrule),
    "refit": lambda solo, dice, number, build, overrule: camp.refit(solo, number, build, overrule=overrule),
}


def test_three_hundred_campaigns_end_and_reconcile():
    missions, endings, used = set(), set(), set()
    for seed in range(300):
        rng = Random(seed)
        options = Options(starred_once=seed % 2 == 0, fallen=rng.choice(["roll", "roll", "return", "lost"]))
        solo = launch.start(ready_retinue(SLUGS[seed % len(SLUGS)]), Dice(seed), options)
        # Books kept beside the campaign's own.
        vp = 0
        income = 120
        for _ in range(2000):
            name, args = choose(rng, solo)
            solo = MOVES[name](solo, Dice(seed), *args)  # raises at a dead end
            used.add(name)
            if name == "draw":
                assert (solo.sortie.spec.phase == "endgame") == (vp >= 10)
            elif name == "trade":
                vp -= 1
                income += 10
            elif name == "report" and solo.sortie.spec.phase != "endgame":
                vp = max(0, vp + solo.sortie.debrief.vp)
                income += 10
            spent = sum(member.paid for member in solo.members)
            if name == "recruit":
                income = max(income, spent)  # an overruled purchase
            assert (solo.vp, solo.points) == (vp, income - spent)
            assert solo.points >= 0
            if solo.over:
                break
        assert solo.over
        assert brief(solo, solo.sortie).sides[0].lines
        missions |= {sortie.slug for sortie in solo.sorties}
        endings.add((solo.stage, bool(solo.retinue)))
    assert len(missions) == 18
    assert endings >= {(Stage.VICTORY, True), (Stage.DEFEAT, True), (Stage.DEFEAT, False)}
    assert used == MOVES.keys()
