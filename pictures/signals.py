"""A picture's files go with its row, however that is deleted."""

from typing import Any

from django.db.models.signals import post_delete
from django.dispatch import receiver

from pictures.models import Picture
from pictures.storing import delete_on_commit


@receiver(post_delete, sender=Picture)
def delete_files(instance: Picture, **kwargs: Any) -> None:
    for path in instance.paths:
        delete_on_commit(path)
