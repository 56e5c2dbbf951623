from django.urls import path

from club import settings_page
from club.front import views as front
from club.player_pages import views as players
from jobs.heavy import heavy_with_files
from pictures.forms import UPLOAD_BYTES

urlpatterns = [
    path("", front.home, name="home"),
    path("campaigns/<slug:key>/photos/<int:pk>/small.jpg", front.small_photo, name="small-photo"),
    path("players/<str:name>/", players.page, name="player"),
    path("players/<str:name>/games/", players.games, name="player-games"),
    path("site/club/", heavy_with_files(settings_page.edit, UPLOAD_BYTES), name="club-settings"),
    path("emblem/<slug:name>.jpg", settings_page.emblem, name="club-emblem"),
]
