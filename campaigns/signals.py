"""What must follow a deletion or a result, whichever way it is made."""

from typing import Any

from django.db.models.signals import post_delete, pre_delete
from django.dispatch import receiver

from campaigns.door import Action, ended, ending
from campaigns.matches import confirming, lineups
from campaigns.matches.claims import follow_results
from campaigns.models import Campaign, Match, Photo, Printout
from campaigns.seats import looks
from campaigns.seats.forgetting import forget_names
from campaigns.seats.services import vacate
from missions.models import Mission
from pictures.models import Picture
from pictures.services import Slot, changed, tidying
from pictures.storing import delete_on_commit
from players.models import Player
from rosters.hooks import restyled
from rosters.models import Roster


@receiver(ending)
def settle_claims(action: Action, **kwargs: Any) -> None:
    lineups.follow_results(action)  # first, since a claim may change a roster
    follow_results(action)
    lineups.keep_old_rosters(action)


@receiver(ended)
def time_reports(action: Action, **kwargs: Any) -> None:
    confirming.keep_time(action.campaign, action.changes)


@receiver(pre_delete, sender=Player)
def vacate_seats(instance: Player, **kwargs: Any) -> None:
    """Their photos go first, while their seats still say which those are."""
    looks.delete_report_photos(instance)
    if instance.pictures.exists():
        looks.drop_printouts(instance.pk)
    forget_names(instance)
    vacate(instance)


@receiver(restyled)
def restyle_seats(roster: Roster, recoloured: bool, **kwargs: Any) -> None:
    looks.follow_restyling(roster, recoloured=recoloured)


@receiver(tidying)
def forget_unused_pictures(owner: Player, **kwargs: Any) -> None:
    looks.forget_unused(owner)


@receiver(changed)
def follow_changed_picture(owner: Player, **kwargs: Any) -> None:
    looks.drop_printouts(owner.pk)


@receiver(post_delete, sender=Photo)
@receiver(post_delete, sender=Printout)
def delete_file(instance: Photo | Printout, **kwargs: Any) -> None:
    if instance.file.name:
        delete_on_commit(instance.file.name)


@receiver(post_delete, sender=Campaign)
def delete_banner(instance: Campaign, **kwargs: Any) -> None:
    Slot(Picture.Kind.BANNER, instance.key).pictures.delete()


@receiver(post_delete, sender=Match)
def delete_taps(instance: Match, **kwargs: Any) -> None:
    """The game points at its companion's mission, so no cascade reaches that."""
    if instance.mission_id:
        Mission.objects.filter(pk=instance.mission_id).delete()
