from django.urls import include, path
from django.views.decorators.cache import never_cache

from campaigns import undoing, views
from campaigns.matches import after_views, table
from campaigns.matches import views as matches
from campaigns.rankings import views as rankings
from campaigns.reports import views as reports
from campaigns.seats import look_views as looks
from campaigns.seats import views as seats
from jobs.heavy import heavy_briefing, heavy_upload, heavy_with_files
from pictures.forms import UPLOAD_BYTES
from ui.sizes import MB

PHOTO_BYTES = 300 * MB  # a report takes twelve photos of 20 MB

inside = [
    path("", views.detail, name="campaign"),
    path("journal/", views.journal, name="journal"),
    path("settings/", views.settings, name="campaign-settings"),
    path("undo/", undoing.undo, name="undo"),
    path("redo/", undoing.redo, name="redo"),
    path("delete/", views.delete, name="campaign-delete"),
    path("people/", never_cache(seats.people), name="people"),  # it shows invitation links
    path("people/invites/", seats.invites, name="invites"),
    path("people/<int:pk>/", seats.seat, name="seat"),
    path("people/<int:pk>/edit/", seats.edit, name="seat-edit"),
    path("people/<int:pk>/remove/", seats.remove, name="seat-remove"),
    path("people/<int:pk>/enlist/", seats.enlist, name="seat-enlist"),
    path("people/<int:pk>/accept/", seats.accept, name="seat-accept"),
    path("people/<int:pk>/look/", heavy_with_files(looks.look, UPLOAD_BYTES), name="seat-look"),
    path(
        "people/<int:pk>/portraits/<slug:figure>/",
        heavy_with_files(looks.portrait, UPLOAD_BYTES),
        name="seat-portrait",
    ),
    path("people/<int:pk>/pictures/<slug:name>.jpg", looks.picture, name="seat-picture"),
    path("games/<int:pk>/", matches.page, name="match"),
    path("games/<int:pk>/<slug:paper>.pdf", heavy_briefing(matches.pdf), name="match-pdf"),
    path("games/<int:pk>/table/", table.page, name="match-table"),
    path("games/<int:pk>/set-up/", matches.set_up, name="match-set-up"),
    path("games/<int:pk>/report/", heavy_with_files(after_views.report, PHOTO_BYTES), name="match-report"),
    path("games/<int:pk>/after/", heavy_with_files(after_views.after, PHOTO_BYTES), name="match-after"),
    path("games/<int:pk>/confirm/", matches.confirm, name="match-confirm"),
    path("games/<int:pk>/dispute/", matches.dispute, name="match-dispute"),
    path("games/<int:pk>/amend/", matches.amend, name="match-amend"),
    path("games/<int:pk>/void/", matches.void, name="match-void"),
    path("rounds/<int:number>/add/", matches.add, name="match-add"),
    path("reports/", reports.index, name="reports"),
    path("reports/new/", heavy_upload(reports.write, PHOTO_BYTES), name="report-new"),
    path("reports/<int:pk>/", heavy_upload(reports.write, PHOTO_BYTES), name="report-edit"),
    path("reports/<int:pk>/read/", reports.read, name="report"),
    path("reports/<int:pk>/delete/", reports.delete, name="report-delete"),
    path("photos/<int:pk>.jpg", reports.photo, name="photo"),
]

urlpatterns = [
    path("rankings/", rankings.page, name="rankings"),
    path("rankings/<slug:game>/", rankings.page, name="game-ranking"),
    path("join/<slug:token>/", never_cache(seats.join), name="join"),
    path("campaigns/<slug:key>/", include(inside)),
]
