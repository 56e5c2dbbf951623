"""Who may sign up, and how the owner lets someone back in."""

from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.urls import reverse

from players.models import Invitation, Player, Site


def signup_is_open() -> bool:
    return Site.objects.filter(open_signup=True).exists()


def _has_owner() -> bool:
    return Player.objects.filter(is_superuser=True, is_active=True).exists()


def owner_invitation() -> Invitation | None:
    """The link that creates the owner, while the site has none."""
    if _has_owner():
        Invitation.objects.filter(makes_owner=True).delete()
        return None
    invitation, _ = Invitation.objects.get_or_create(makes_owner=True)
    return invitation


@transaction.atomic
def admit(player: Player, token: str) -> None:
    """Save a new player, using up their invitation."""
    invitation = Invitation.objects.select_for_update().filter(token=token).first()
    if invitation:
        # The owner's link may have outlived its purpose, as after `createsuperuser`.
        becomes_owner = invitation.makes_owner and not _has_owner()
        player.is_superuser = becomes_owner
        player.is_staff = becomes_owner
        if not invitation.for_campaign:
            invitation.delete()
    elif not signup_is_open():
        raise PermissionDenied("That invitation has been used or withdrawn.")
    player.save()


def set_signup(owner: Player, *, is_open: bool) -> None:
    require_owner(owner)
    Site.objects.update_or_create(id=1, defaults={"open_signup": is_open})


def invite(owner: Player) -> Invitation:
    require_owner(owner)
    return Invitation.objects.create()


def withdraw(owner: Player, token: str) -> None:
    require_owner(owner)
    Invitation.objects.filter(token=token).delete()


def reset_path(owner: Player, player: Player) -> str:
    """The link that a reset email would carry. It works once, for three days."""
    require_owner(owner)
    parts = {"uidb36": user_pk_to_url_str(player), "key": default_token_generator.make_token(player)}
    return reverse("account_reset_password_from_key", kwargs=parts)


def require_owner(player: Player) -> None:
    if not player.is_superuser:
        raise PermissionDenied("Only the site's owner can do that.")
