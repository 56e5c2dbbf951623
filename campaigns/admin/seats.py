"""Seats in the admin."""

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from campaigns.admin.base import ThroughServices, VersionedForm, as_admin, for_each
from campaigns.models import Seat
from campaigns.seats import services as seats


@admin.register(Seat)
class SeatAdmin(ThroughServices):
    list_display = ("name", "campaign", "player", "plays", "organises", "dropped")
    list_filter = ("dropped", "plays", "organises", "campaign")
    list_select_related = ("campaign", "player")
    search_fields = ("name", "campaign__name", "player__username")
    fields = ("campaign", "player", "name", "plays", "organises", "drawn_from")
    readonly_fields = ("campaign", "player")
    actions = ("drop", "rejoin")

    def save_model(self, request: HttpRequest, obj: Seat, form: VersionedForm, change: bool) -> None:
        asked = as_admin(request, obj.campaign)
        seats.change(asked, obj.pk, obj.name, plays=obj.plays, organises=obj.organises)

    @admin.action(description="Drop from the campaign", permissions=["change"])
    def drop(self, request: HttpRequest, chosen: QuerySet[Seat]) -> None:
        def drop_one(seat: Seat) -> None:
            seats.set_dropped(as_admin(request, seat.campaign), seat.pk, dropped=True)

        for_each(request, chosen, drop_one)

    @admin.action(description="Rejoin the campaign", permissions=["change"])
    def rejoin(self, request: HttpRequest, chosen: QuerySet[Seat]) -> None:
        def rejoin_one(seat: Seat) -> None:
            seats.set_dropped(as_admin(request, seat.campaign), seat.pk, dropped=False)

        for_each(request, chosen, rejoin_one)
