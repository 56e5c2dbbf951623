from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate

from stored import ids


class StoredConfig(AppConfig):
    name = "stored"

    def ready(self) -> None:
        pre_migrate.connect(ids.remember)
        post_migrate.connect(ids.restore)
