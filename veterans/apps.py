from importlib import import_module

from django.apps import AppConfig


class VeteransConfig(AppConfig):
    name = "veterans"

    def ready(self) -> None:
        import_module("veterans.signals")
        places = import_module("campaigns.places")
        records = ("seat-record", "seat-words")
        places.add_place(
            places.Place("Honours", "honours", "people", icon="cup", covers=records, spare_tab=1)
        )
        places.add_place(places.Place("Memorial", "memorial", "people"))
