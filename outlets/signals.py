"""How the outlets hear of the core's doings, since the core does not know them."""

from typing import Any

from django.db.models.signals import post_save
from django.dispatch import receiver

from campaigns.models import JournalEntry
from campaigns.sweep import sweeping
from outlets.discord import services as discord
from outlets.printing import services as printing


@receiver(post_save, sender=JournalEntry)
def tell_discord(instance: JournalEntry, raw: bool, **kwargs: Any) -> None:
    if not raw:  # a raw save is a backup being restored, which is no news
        discord.nudge(instance.campaign_id)


@receiver(sweeping)
def resume_printing(**kwargs: Any) -> None:
    printing.resume()


@receiver(sweeping)
def resume_discord(**kwargs: Any) -> None:
    discord.resume()
