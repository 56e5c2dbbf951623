"""A site of the benchmark's own, which is gone afterwards."""

import logging
import os
from contextlib import contextmanager
from tempfile import TemporaryDirectory


@contextmanager
def scratch_site():
    """On the server that DATABASE_URL names, in a test database; or else on SQLite."""
    with TemporaryDirectory() as folder:
        os.environ.update(
            DJANGO_SETTINGS_MODULE="config.settings", OUTRIDER_DATA_DIR=folder, ALLOWED_HOSTS="*", DEBUG=""
        )
        import django
        from django.db import connection

        from config.settling import settle

        django.setup()
        logging.getLogger("weasyprint").setLevel(logging.CRITICAL)
        if connection.vendor == "sqlite":
            connection.settings_dict["TEST"]["NAME"] = f"{folder}/benchmark.sqlite3"
        name = connection.settings_dict["NAME"]
        connection.creation.create_test_db(verbosity=0, autoclobber=True, serialize=False)
        settle()  # as a web process does
        try:
            yield
        finally:
            connection.creation.destroy_test_db(name, verbosity=0)
