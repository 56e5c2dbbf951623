"""A solo campaign's addresses."""

from django.urls import include, path
from django.views.decorators.cache import never_cache

from formats.solo.views import (
    aftermath,
    camp,
    deeds,
    ending,
    friends,
    instead,
    mission,
    overview,
    shelf,
    table,
)
from jobs.heavy import heavy_briefing

in_campaign = [
    path("camp/", camp.camp, name="solo-camp"),
    path("camp/trade/", camp.trade, name="solo-trade"),
    path("camp/recruit/", camp.outfit, name="solo-recruit"),
    path("camp/<int:number>/", camp.outfit, name="solo-refit"),
    path("camp/<int:number>/dismiss/", camp.dismiss, name="solo-dismiss"),
    path("missions/choose/", instead.choose, name="solo-choose"),
    path("muster/", mission.muster, name="solo-muster"),
    path("missions/<int:number>/", mission.briefing, name="solo-briefing"),
    path("missions/<int:number>/notes/", overview.notes, name="solo-notes"),
    path("missions/<int:number>/deeds/", deeds.correct, name="solo-deeds"),
    path("forces/", mission.forces, name="solo-forces"),
    path("forces/roll/", mission.roll_here, name="solo-roll-here"),
    path("forces/<slug:force>/swap/", mission.swap, name="solo-swap"),
    path("forces/<slug:force>/unseal/", mission.unseal, name="solo-unseal"),
    path("forces/<slug:force>/<int:index>/", mission.change_row, name="solo-change-row"),
    path("missions/<int:number>/<slug:paper>.pdf", heavy_briefing(mission.pdf), name="solo-pdf"),
    path("missions/<int:number>/table/", table.page, name="solo-table"),
    path("debrief/", mission.debrief, name="solo-debrief"),
    path("fates/", aftermath.fates, name="solo-fates"),
    path("fates/<int:number>/", aftermath.overrule_fate, name="solo-overrule-fate"),
    path("forfeit/", aftermath.forfeit, name="solo-forfeit"),
    path("promote/", aftermath.promote, name="solo-promote"),
    path("ledger/", overview.ledger, name="solo-ledger"),
    path("ledger/adjust/", overview.adjust, name="solo-adjust"),
    path("options/", overview.options, name="solo-options"),
    path("miniatures/", shelf.in_campaign, name="solo-shelf"),
    path("ending/", ending.page, name="solo-ending"),
    path("friends/", never_cache(friends.page), name="solo-friends"),  # it shows the invitation link
    path("friends/invite/", friends.invite, name="solo-invite"),
    path("friends/<int:pk>/remove/", friends.remove, name="solo-remove-friend"),
]

urlpatterns = [
    path("new/solo/", overview.new, name="solo-new"),
    path("profile/miniatures/", shelf.own, name="shelf"),
    path("campaigns/<slug:key>/", include(in_campaign)),
]
