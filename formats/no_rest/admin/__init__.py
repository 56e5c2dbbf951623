"""What No Rest for the Weary adds to the admin."""

from campaigns.admin.formats import FormatAdmin, Page, register
from formats.no_rest.admin import awards, running

__all__ = ["awards"]  # it registers its model as it is imported

register(
    "no-rest",
    FormatAdmin(
        panel=running.panel,
        pages=(
            Page("begin/", running.begin, "begin"),
            Page("options/", running.options, "options"),
            Page("rounds/<int:number>/aspect/", running.aspect, "aspect"),
            Page("players/<int:pk>/traits/<int:award>/remove/", running.withdraw, "withdraw"),
        ),
        start_label="Start No Rest",
        start_page=Page("no-rest/", running.start, "add_no_rest"),
    ),
)
