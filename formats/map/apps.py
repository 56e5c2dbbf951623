from django.apps import AppConfig


class MapConfig(AppConfig):
    name = "formats.map"
    verbose_name = "Map campaigns"

    def ready(self) -> None:
        from formats.map import signals  # noqa: F401
