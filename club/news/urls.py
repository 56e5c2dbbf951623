from django.urls import include, path

from club.news import images, views
from jobs.heavy import heavy_with_files
from pictures.forms import UPLOAD_BYTES

inside = [
    path("news/", views.news, name="news"),
    path("news/faces/<int:seat>/<slug:figure>/", images.face, name="news-face"),
    path("story/", views.story, name="story"),
    path("story/edit/", heavy_with_files(views.edit, UPLOAD_BYTES), name="story-edit"),
    path("banner/<slug:name>.jpg", images.banner, name="banner"),
    path("scenery/<slug:light>.svg", images.scenery, name="scenery"),
    path("preview.jpg", images.preview, name="link-preview"),
]

urlpatterns = [
    path("campaigns/<slug:key>/", include(inside)),
    path("preview.jpg", images.club_preview, name="club-preview"),
]
