import pytest
from django.db import connection


@pytest.fixture
def blank_database(db, tmp_path):
    """The name of a database with no tables, of the kind that the suite is running on."""
    if connection.vendor == "sqlite":
        yield str(tmp_path / "blank.sqlite3")
        return
    name = f"{connection.settings_dict['NAME']}_blank"
    outside_the_transaction = connection.copy()
    with outside_the_transaction.cursor() as cursor:
        cursor.execute(f"CREATE DATABASE {name}")
        yield name
        cursor.execute(f"DROP DATABASE {name} WITH (FORCE)")
    outside_the_transaction.close()
