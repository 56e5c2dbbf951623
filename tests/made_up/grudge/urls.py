from django.urls import path
from formats.grudge import views

urlpatterns = [path("new/grudge/", views.new, name="grudge-new")]
