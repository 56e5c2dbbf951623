"""What a map campaign adds to the admin."""

from campaigns.admin.formats import FormatAdmin, Page, register
from formats.map.admin import running, tables

__all__ = ["tables"]  # it registers its models as it is imported

register(
    "map",
    FormatAdmin(
        panel=running.panel,
        pages=(
            Page("map/begin/", running.begin, "map_begin"),
            Page("map/move-on/", running.move_on, "map_move_on"),
            Page("map/settings/", running.settings, "map_settings"),
            Page("map/territories/<int:pk>/", running.territory, "map_territory"),
        ),
        start_label="Start a map campaign",
        start_page=Page("map/", running.start, "add_map"),
        schedule=running.refuse_a_start,
    ),
)
