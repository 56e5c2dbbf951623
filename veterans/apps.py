from importlib import import_module

from django.apps import AppConfig


class VeteransConfig(AppConfig):
    name = "veterans"

    def ready(self) -> None:
        import_module("veterans.signals")
        places = import_module("campaigns.places")
        places.add_place(places.Place("Honours", "honours", covers=("seat-record", "seat-words")))
        places.add_place(places.Place("Memorial", "memorial"))
