from allauth.account.decorators import secure_admin_login
from django.contrib import admin
from django.urls import include, path

from campaigns.registry import PACKAGES
from config import offline
from config.health import health
from stored.release import NAME_AND_RELEASE

admin.site.site_header = admin.site.site_title = "Outrider admin"
admin.site.index_title = f"{NAME_AND_RELEASE}: campaigns, leagues and players"
admin.site.login = secure_admin_login(admin.site.login)  # type: ignore[method-assign]

handler404 = "outlets.api.base.not_found"

urlpatterns = [
    path("health/", health, name="health"),
    path("manifest.webmanifest", offline.manifest, name="manifest"),
    path("offline-worker.js", offline.worker, name="offline-worker"),
    path("admin/", admin.site.urls),
    path("", include("club.urls")),
    path("", include("campaigns.urls")),
    *[path("", include(f"{package}.urls")) for package in PACKAGES.values()],
    path("", include("outlets.urls")),
    path("", include("club.news.urls")),
    path("", include("alerts.urls")),
    path("", include("veterans.experience.urls")),
    path("", include("veterans.urls")),
    path("", include("missions.urls")),
    path("", include("workshop.urls")),
    path("", include("workshop.map_editor.urls")),
    path("", include("catalogues.urls")),
    path("manual/", include("manual.urls")),
    path("rosters/", include("rosters.urls")),
    path("", include("profiles.urls")),
    path("", include("players.urls")),
    path("accounts/", include("allauth.urls")),
]
