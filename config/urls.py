from django.urls import include, path

urlpatterns = [
    path("", include("campaigns.urls")),
    path("", include("campaigns.solo.urls")),
    path("", include("missions.urls")),
    path("rosters/", include("rosters.urls")),
    path("", include("players.urls")),
    path("accounts/", include("allauth.urls")),
]
