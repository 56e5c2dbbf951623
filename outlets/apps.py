from importlib import import_module

from django.apps import AppConfig


class OutletsConfig(AppConfig):
    name = "outlets"

    def ready(self) -> None:
        import_module("outlets.signals")
