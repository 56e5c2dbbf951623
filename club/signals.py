"""The sweep keeps ready what the front page and players' pages lean on, so that no action waits for it."""

from typing import Any

from django.dispatch import receiver

from campaigns.rankings.kept import renew_games
from campaigns.sweep import sweeping
from club.front.steps import renew_steps


@receiver(sweeping)
def keep_steps(**kwargs: Any) -> None:
    renew_steps()


@receiver(sweeping)
def keep_rated_games(**kwargs: Any) -> None:
    renew_games()
