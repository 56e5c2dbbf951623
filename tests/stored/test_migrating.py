"""Our quicker way of migrating, against Django's own, which made the database that the tests run on."""

from django.db import connection, connections

from config.backup import schema
from config.backup.migrating import migrate


def layout(database):
    """Each table's columns and constraints. Their order is left out: it depends on how a table was rebuilt."""
    look = database.introspection
    with database.cursor() as cursor:
        return {
            table: (
                {column.name: column for column in look.get_table_description(cursor, table)},
                sorted(map(str, look.get_constraints(cursor, table).values())),
            )
            for table in look.table_names(cursor)
        }


def test_a_new_site_gets_the_tables_that_django_would_make(blank_database):
    connections["new"] = new = connection.copy("new")
    new.settings_dict["NAME"] = blank_database
    try:
        migrate("new")
        assert layout(new) == layout(connection)
        assert not schema.is_behind("new")
    finally:
        new.close()
        del connections["new"]
