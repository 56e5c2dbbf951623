from django.urls import path

from veterans.views import figures, rolls

IN_A_SEAT = "campaigns/<slug:key>/people/<int:pk>/records/<slug:figure>/"
IN_A_ROSTER = "rosters/<slug:key>/records/<slug:figure>/"

urlpatterns = [
    path("campaigns/<slug:key>/honours/", rolls.honours, name="honours"),
    path("campaigns/<slug:key>/memorial/", rolls.memorial, name="memorial"),
    path(IN_A_SEAT, figures.in_campaign, name="seat-record"),
    path(f"{IN_A_SEAT}words/", figures.words_in_campaign, name="seat-words"),
    path(IN_A_ROSTER, figures.in_roster, name="roster-record"),
    path(f"{IN_A_ROSTER}words/", figures.words_in_roster, name="roster-words"),
]
