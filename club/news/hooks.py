"""How the news joins the core, which does not know of it."""

from importlib import import_module
from typing import Any

from django.db.models.signals import post_delete
from django.dispatch import receiver

from campaigns.access import organiser
from campaigns.door import Action, ended
from campaigns.models import Photo
from campaigns.places import Place, add_place
from campaigns.sweep import sweeping
from club.news import keeping, tasks
from club.news.models import KeptNews, KeptPreview
from jobs.queue import enqueue
from pictures.models import Picture

# Receivers run in the order of their import, and the news reads what that one keeps.
import_module("veterans.signals")

add_place(Place("News", "news", "tabs", icon="news"))
add_place(
    Place(
        "Story",
        "story",
        "reading",
        lambda access: bool(access.campaign.story),
        icon="book",
        hint="The setting",
        spare_tab=2,
    )
)
add_place(Place("Banner and story", "story-edit", "organising", shown=organiser))


@receiver(ended)
def tell_news(action: Action, **kwargs: Any) -> None:
    keeping.after_action(action.campaign, action.changes)


@receiver(sweeping)
def queue_news(**kwargs: Any) -> None:
    for campaign in keeping.behind():
        enqueue(tasks.tell_news, campaign, slow=True)


@receiver(post_delete, sender=Photo)
def forget_news(instance: Photo, **kwargs: Any) -> None:
    """A photo also goes with its uploader's account, which is no action."""
    KeptNews.objects.filter(campaign__reports=instance.report_id).delete()


@receiver(post_delete, sender=Picture)
def forget_preview(instance: Picture, **kwargs: Any) -> None:
    """It holds a copy of the banner, or of the club's emblem."""
    if instance.kind == Picture.Kind.BANNER:
        KeptPreview.objects.filter(campaign__key=instance.subject).delete()
    elif instance.kind == Picture.Kind.EMBLEM:
        KeptPreview.objects.filter(campaign=None).delete()
