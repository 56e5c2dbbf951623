"""How the news joins the core, which does not know of it."""

from importlib import import_module
from typing import Any

from django.dispatch import receiver

from campaigns.access import organiser
from campaigns.door import Action, ended
from campaigns.places import Place, add_place
from campaigns.sweep import sweeping
from club.news import keeping, tasks

import_module(
    "veterans.signals"
)  # receivers run in the order of their import, and the news reads what that keeps

add_place(Place("News", "news", "tabs", icon="news"))
add_place(Place("Story", "story", shown=lambda access: bool(access.campaign.story)))
add_place(Place("Banner and story", "story-edit", "organising", shown=organiser))


@receiver(ended)
def tell_news(action: Action, **kwargs: Any) -> None:
    keeping.after_action(action.campaign, action.changes)


@receiver(sweeping)
def queue_news(**kwargs: Any) -> None:
    tasks.queue_owed()
