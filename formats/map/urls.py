"""A map campaign's addresses."""

from django.urls import include, path

from formats.map.views import territory

looking = [
    path("territories/<int:pk>/", territory.territory, name="map-territory"),
]

urlpatterns = [
    path("campaigns/<slug:key>/", include(looking)),
]
