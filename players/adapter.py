"""How django-allauth signs people up here."""

from allauth.account.adapter import DefaultAccountAdapter
from django.forms import BaseForm
from django.http import HttpRequest

from players import services
from players.models import Invitation, Player

SESSION_KEY = "invitation"  # holds its token, from following the link until signing up


class Adapter(DefaultAccountAdapter):  # type: ignore[misc]
    def is_open_for_signup(self, request: HttpRequest) -> bool:
        token = request.session.get(SESSION_KEY, "")
        return services.signup_is_open() or Invitation.objects.filter(token=token).exists()

    def save_user(self, request: HttpRequest, user: Player, form: BaseForm, commit: bool = True) -> Player:
        player: Player = super().save_user(request, user, form, commit=False)
        token = request.session.pop(SESSION_KEY, "")
        services.admit(player, token)
        return player
