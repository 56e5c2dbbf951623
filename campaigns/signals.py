"""What must follow a deletion or a result, whichever way it is made."""

import logging
from functools import partial
from typing import Any

from django.core.files.storage import Storage
from django.db import transaction
from django.db.models.signals import post_delete, pre_delete
from django.dispatch import receiver

from campaigns.door import Action, ending
from campaigns.matches import lineups
from campaigns.matches.claims import follow_results
from campaigns.models import Match, Photo, Printout
from campaigns.seats.services import vacate
from missions.models import Mission
from players.models import Player

log = logging.getLogger(__name__)


@receiver(ending)
def settle_claims(action: Action, **kwargs: Any) -> None:
    lineups.follow_results(action)  # first, since a claim may change a roster
    follow_results(action)
    lineups.keep_old_rosters(action)


@receiver(pre_delete, sender=Player)
def vacate_seats(instance: Player, **kwargs: Any) -> None:
    vacate(instance)


@receiver(post_delete, sender=Photo)
@receiver(post_delete, sender=Printout)
def delete_file(instance: Photo | Printout, **kwargs: Any) -> None:
    """It waits for the commit, because a rollback would bring back the row but not the file."""
    file = instance.file
    if file.name:
        transaction.on_commit(partial(_delete_stored, file.storage, file.name))


def _delete_stored(storage: Storage, name: str) -> None:
    try:
        storage.delete(name)
    except Exception:  # each kind of storage has errors of its own, and the deletion has succeeded anyway
        log.exception("Could not delete the file %s", name)


@receiver(post_delete, sender=Match)
def delete_taps(instance: Match, **kwargs: Any) -> None:
    """The game points at its companion's mission, so no cascade reaches that."""
    if instance.mission_id:
        Mission.objects.filter(pk=instance.mission_id).delete()
