from django.urls import path

from missions import generator, views

urlpatterns = [
    path("generator/", generator.page, name="generator"),
    path("rulings/", views.rulings_page, name="rulings"),
]
