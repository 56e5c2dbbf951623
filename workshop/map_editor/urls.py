from django.urls import path

from workshop.map_editor import views

urlpatterns = [path("map-editor/", views.redraw, name="map-editor")]
