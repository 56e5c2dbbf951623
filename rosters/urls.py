"""The addresses under /rosters/."""

from django.urls import include, path

from jobs.heavy import heavy_download, heavy_upload, heavy_with_files
from pictures.forms import UPLOAD_BYTES
from rosters.views import edits, looks, pages, retinues, transfer

one_roster = [
    path("", pages.detail, name="roster"),
    path("cards/", pages.cards, name="roster-cards"),
    path("share/", pages.share, name="roster-share"),
    path("mark/", pages.mark, name="roster-mark"),
    path("copy/", pages.copy, name="roster-copy"),
    path("delete/", pages.delete, name="roster-delete"),
    path("export.<slug:extension>", heavy_download(transfer.export), name="roster-export"),
    path("settings/", edits.settings, name="roster-settings"),
    path("look/", heavy_with_files(looks.look, UPLOAD_BYTES), name="roster-look"),
    path("portraits/<slug:figure>/", heavy_with_files(looks.portrait, UPLOAD_BYTES), name="roster-portrait"),
    path("pictures/<slug:name>.jpg", looks.picture, name="roster-picture"),
    path("questions/", edits.questions, name="roster-questions"),
    path("specialists/", edits.specialists, name="roster-specialists"),
    path("specialists/suggest/", edits.suggest_specialists, name="roster-suggest-specialists"),
    path("put-back/", edits.put_back, name="roster-put-back"),
    path("accept-sum/", edits.accept_sum, name="roster-accept-sum"),
    path("ready-made/", retinues.load_ready_made, name="roster-ready-made"),
    path("units/<int:index>/", edits.unit, name="unit"),
    path("units/<int:index>/remove/", edits.remove_unit, name="unit-remove"),
    path("figures/new/", edits.figure, name="figure-new"),
    path("figures/<int:number>/", edits.figure, name="figure"),
    path("figures/<int:number>/duplicate/", edits.duplicate_figure, name="figure-duplicate"),
    path("figures/<int:number>/remove/", edits.remove_figure, name="figure-remove"),
]

urlpatterns = [
    path("", pages.index, name="rosters"),
    path("new/", pages.games, name="roster-games"),
    path("new/<slug:game>/", edits.new, name="roster-new"),
    path("new/<slug:game>/import/", heavy_upload(transfer.upload), name="roster-import"),
    path(
        "new/<slug:game>/template.<slug:extension>", heavy_download(transfer.template), name="roster-template"
    ),
    path("<slug:key>/", include(one_roster)),
]
