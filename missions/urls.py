from django.urls import path

from missions import generator, one_offs, views

urlpatterns = [
    path("generator/", generator.page, name="generator"),
    path("missions/", views.library, name="library"),
    path("games/new/<slug:game>/", one_offs.new, name="one-off-new"),
    path("games/<slug:key>/", one_offs.page, name="one-off"),
    path("games/<slug:key>/delete/", one_offs.delete, name="one-off-delete"),
    path("rulings/", views.rulings_page, name="rulings"),
]
