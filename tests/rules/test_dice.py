from collections import Counter

import pytest

from rules.dice import Dice, parse_dice
from rules.values import RuleError


def test_a_die_is_the_sha256_of_seed_and_purpose():
    # printf 'abc\nx#0' | sha256sum, and likewise x#1 and x#2, each modulo 6, plus 1.
    assert Dice("abc").roll("x", "", 3).faces == (5, 1, 1)


def test_a_roll_does_not_depend_on_what_was_rolled_before():
    busy = Dice(7)
    busy.roll("first", "", 5)
    assert busy.roll("second", "", 8) == Dice(7).roll("second", "", 8)


def test_faces_come_up_evenly():
    seen = Counter(Dice(1).roll("many", "", 6000).faces)
    assert set(seen) == {1, 2, 3, 4, 5, 6}
    assert all(900 < count < 1100 for count in seen.values())


def test_own_dice_come_first_and_a_gap_is_rolled():
    dice = Dice(1, [12, None, 2])
    rolls = [dice.roll(str(n), "", 2) for n in range(4)]
    assert [roll.own for roll in rolls] == [True, False, True, False]
    assert (rolls[0].total, rolls[2].total) == (12, 2)


@pytest.mark.parametrize("total", [1, 13])
def test_an_impossible_total_is_refused(total):
    with pytest.raises(RuleError, match="from 2 to 12"):
        Dice(1, [total]).roll("x", "", 2)


def test_typed_dice():
    assert parse_dice(" 7, 12;3 4,") == [7, 12, 3, 4]
    for text in ("seven", "-3", "²", "9" * 5000):
        with pytest.raises(RuleError):
            parse_dice(text)
