from django.urls import path

from manual import views

urlpatterns = [
    path("", views.contents, name="manual"),
    path("<slug:page_name>/", views.manual_page, name="manual-page"),
]
