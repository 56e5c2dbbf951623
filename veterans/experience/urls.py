from django.urls import include, path

from jobs.heavy import heavy_download
from veterans.experience.views import figures, tables

ADVANCE = {"kind": "advance"}
INJURY = {"kind": "injury"}

inside = [
    path("", tables.page, name="experience"),
    path("switch/", tables.switch, name="experience-switch"),
    path("rules/", tables.rules, name="experience-rules"),
    path("empty/", tables.empty, name="experience-empty"),
    path("reset/", tables.reset, name="experience-reset"),
    path("advances/new/", tables.row, ADVANCE, name="experience-advance-new"),
    path("advances/<int:index>/", tables.row, ADVANCE, name="experience-advance"),
    path("injuries/new/", tables.row, INJURY, name="experience-injury-new"),
    path("injuries/<int:index>/", tables.row, INJURY, name="experience-injury"),
    path("people/<int:pk>/", figures.page, name="experience-team"),
    path("people/<int:pk>/choose/", figures.choose, name="experience-choose"),
    path("people/<int:pk>/recruit/", figures.recruit, name="experience-recruit"),
    path("people/<int:pk>/xp/", figures.give_xp, name="experience-xp"),
    path("people/<int:pk>/rolls/<int:mark>/", figures.overrule, name="experience-overrule"),
    path("people/<int:pk>/cards/", figures.cards, name="experience-cards"),
    path(
        "people/<int:pk>/cards/<slug:paper>.pdf",
        heavy_download(figures.cards_pdf),
        name="experience-cards-pdf",
    ),
]

urlpatterns = [path("campaigns/<slug:key>/experience/", include(inside))]
