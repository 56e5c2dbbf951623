"""Addresses of the account pages that are ours. django-allauth has those for signing in and up."""

from django.urls import path
from django.views.decorators.cache import never_cache

from players import views

urlpatterns = [
    path("welcome/<slug:token>/", views.invitation, name="invitation"),
    path("profile/", views.profile, name="profile"),
    path("profile/delete/", views.close_account, name="close-account"),
    path("profile/connections/", views.connections, name="connections"),
    path("site/", never_cache(views.site), name="site"),
]
