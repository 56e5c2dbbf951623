from django.urls import path

from campaigns import views

urlpatterns = [
    path("", views.home, name="home"),
    path("campaigns/<slug:key>/", views.detail, name="campaign"),
    path("campaigns/<slug:key>/journal/", views.journal, name="journal"),
    path("campaigns/<slug:key>/settings/", views.settings, name="campaign-settings"),
    path("campaigns/<slug:key>/undo/", views.undo, name="undo"),
    path("campaigns/<slug:key>/delete/", views.delete, name="campaign-delete"),
]
