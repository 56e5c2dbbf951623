from django.urls import path

from rosters.views import pages, retinues

urlpatterns = [
    path("", pages.index, name="rosters"),
    path("new/ien/", retinues.new, name="retinue-new"),
    path("<slug:key>/", pages.detail, name="roster"),
    path("<slug:key>/settings/", retinues.settings, name="roster-settings"),
    path("<slug:key>/delete/", pages.delete, name="roster-delete"),
    path("<slug:key>/ready-made/", retinues.load_ready_made, name="roster-ready-made"),
    path("<slug:key>/figures/new/", retinues.figure, name="figure-new"),
    path("<slug:key>/figures/<int:number>/", retinues.figure, name="figure"),
    path("<slug:key>/figures/<int:number>/duplicate/", pages.duplicate_figure, name="figure-duplicate"),
    path("<slug:key>/figures/<int:number>/remove/", pages.remove_figure, name="figure-remove"),
]
