from importlib import import_module

from django.apps import AppConfig


class NewsConfig(AppConfig):
    name = "club.news"

    def ready(self) -> None:
        import_module("club.news.hooks")
