"""A result that several Undos in a row take back."""

from campaigns.matches import services as matches
from campaigns.services import undo
from tests.alerts.club import WIN, asking, publish

TAKEN_BACK = "Your result against bob was taken back"


def test_players_still_hear_once_the_report_is_undone_too(club):
    game = publish(club)
    matches.report(club.as_ann, game.pk, WIN)
    matches.confirm(club.as_bob, game.pk)
    undo(club.desk)
    undo(club.desk)
    assert TAKEN_BACK in asking(club.ann)
    assert "no result now" in club.ann.alerts.get(kind="changed").detail


def test_players_still_hear_once_the_dispute_is_undone_too(club):
    game = publish(club)
    matches.report(club.as_ann, game.pk, WIN)
    matches.dispute(club.as_bob, game.pk, "Miscounted")
    matches.confirm(club.desk, game.pk)
    undo(club.desk)
    undo(club.desk)
    assert TAKEN_BACK in asking(club.ann)
    matches.confirm(club.as_bob, game.pk)
    assert TAKEN_BACK not in asking(club.ann)
