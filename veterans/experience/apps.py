from importlib import import_module

from django.apps import AppConfig


class ExperienceConfig(AppConfig):
    name = "veterans.experience"
    verbose_name = "Experience and injuries"

    def ready(self) -> None:
        import_module("veterans.experience.hooks").plug_in()
