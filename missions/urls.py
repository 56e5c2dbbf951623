from django.urls import path

from jobs.heavy import heavy_briefing, heavy_download
from missions import calculator, generator, one_offs, views

urlpatterns = [
    path("generator/", generator.page, name="generator"),
    path("missions/", views.library, name="library"),
    path("missions/<slug:slug>/", views.mission, name="mission"),
    path("missions/<slug:slug>/<slug:paper>.pdf", heavy_briefing(views.mission_pdf), name="mission-pdf"),
    path("rosters/<slug:key>/cards/<slug:paper>.pdf", heavy_download(views.cards), name="cards-pdf"),
    path("odds/", calculator.page, name="odds"),
    path("games/<slug:key>/<slug:paper>.pdf", heavy_briefing(one_offs.pdf), name="one-off-pdf"),
    path("games/<slug:key>/table/", one_offs.table, name="one-off-table"),
    path("games/new/<slug:game>/", one_offs.new, name="one-off-new"),
    path("games/<slug:key>/", one_offs.page, name="one-off"),
    path("games/<slug:key>/delete/", one_offs.delete, name="one-off-delete"),
    path("rulings/", views.rulings_page, name="rulings"),
]
