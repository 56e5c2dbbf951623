"""BattleScribe's text export."""

from time import process_time

from rosters.files import battlescribe_text


def test_a_long_bracket_that_never_closes_is_read_quickly():
    content = "++ Patrol [10pts] ++\nSeer [10pts]\n++ Allies [" + "1pt" * 30_000
    start = process_time()
    roster = battlescribe_text.read(content)
    assert process_time() - start < 1
    assert roster.stated_total == 10
