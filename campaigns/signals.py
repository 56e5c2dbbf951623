"""What must follow a deletion, whichever way it is made."""

from functools import partial
from typing import Any

from django.db import transaction
from django.db.models.signals import post_delete, pre_delete
from django.dispatch import receiver

from campaigns.models import Photo
from campaigns.seats.services import vacate
from players.models import Player


@receiver(pre_delete, sender=Player)
def vacate_seats(instance: Player, **kwargs: Any) -> None:
    vacate(instance)


@receiver(post_delete, sender=Photo)
def delete_file(instance: Photo, **kwargs: Any) -> None:
    transaction.on_commit(partial(instance.file.storage.delete, instance.file.name or ""))
