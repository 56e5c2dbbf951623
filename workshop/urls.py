from django.urls import path

from jobs.heavy import heavy_briefing, heavy_upload
from ui.sizes import MB
from workshop.views import campaign, editing, works

urlpatterns = [
    path("workshop/", works.index, name="workshop"),
    path("workshop/shared/", works.shared, name="workshop-shared"),
    path("workshop/import/", heavy_upload(works.upload, 8 * MB), name="work-import"),
    path("workshop/new/<slug:kind>/<slug:game>/", editing.new, name="work-new"),
    path("workshop/<slug:key>/", works.page, name="work"),
    path("workshop/<slug:key>/edit/", editing.edit, name="work-edit"),
    path("workshop/<slug:key>/sharing/", works.sharing, name="work-sharing"),
    path("workshop/<slug:key>/export/", works.export, name="work-export"),
    path("workshop/<slug:key>/delete/", works.delete, name="work-delete"),
    path("workshop/<slug:key>/take-down/", works.take_down, name="work-take-down"),
    path("workshop/<slug:key>/<slug:paper>.pdf", heavy_briefing(works.pdf), name="work-pdf"),
    path("campaigns/<slug:key>/workshop/", campaign.pool, name="campaign-workshop"),
    path("campaigns/<slug:key>/workshop/<int:pk>/", campaign.page, name="campaign-work"),
    path("campaigns/<slug:key>/workshop/<int:pk>/discard/", campaign.discard, name="campaign-work-discard"),
]
