"""A map campaign's addresses."""

from django.urls import include, path

from formats.map.views import challenging, editing, running, showing, territory
from jobs.heavy import heavy_download

looking = [
    path("territories/<int:pk>/", territory.territory, name="map-territory"),
    path("map/games/", showing.games, name="map-games"),
    path("map/rules/", showing.rules, name="map-rules"),
    path("map/screen/", showing.screen, name="map-screen"),
    path("map/poster/", showing.posters, name="map-posters"),
    path("map/poster/<slug:paper>.pdf", heavy_download(showing.poster), name="map-poster"),
]

playing = [
    path("territories/<int:pk>/challenge/", challenging.challenge, name="map-challenge"),
    path("map/friendly/", challenging.challenge, name="map-friendly"),
    path("games/<int:pk>/accept/", challenging.accept, name="map-accept"),
    path("games/<int:pk>/withdraw/", challenging.withdraw, name="map-withdraw"),
    path("games/<int:pk>/more-time/", challenging.extend, name="map-extend"),
    path("people/<int:pk>/drop-out/", running.drop, name="map-drop"),
]

organising = [
    path("map/run/", running.desk, name="map-desk"),
    path("map/redraw/", running.redraw, name="map-redraw"),
    path("map/begin/", running.begin, name="map-begin"),
    path("map/end-round/", running.end_round, name="map-end-round"),
    path("map/end/", running.end, name="map-end"),
    path("map/reopen/", running.reopen, name="map-reopen"),
    path("map/settings/", editing.settings, name="map-settings"),
    path("map/kinds/", editing.kinds, name="map-kinds"),
    path("map/edit/", showing.edit, name="map-edit"),
    path("map/add/", editing.add_territory, name="map-territory-add"),
    path("territories/<int:pk>/edit/", editing.edit_territory, name="map-territory-edit"),
]

urlpatterns = [
    path("new/map/", running.new, name="map-new"),
    path("campaigns/<slug:key>/", include(looking + playing + organising)),
]
