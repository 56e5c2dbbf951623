from importlib import import_module

from django.apps import AppConfig


class PicturesConfig(AppConfig):
    name = "pictures"

    def ready(self) -> None:
        import_module("pictures.signals")
