"""The addresses of the admin's own pages, under that of its list of campaigns."""

from django.contrib.admin import AdminSite
from django.urls import URLPattern, path

from campaigns.admin import corrections, people
from campaigns.admin.formats import FORMAT_ADMINS, Page

IN_EVERY_CAMPAIGN = (
    Page("players/", people.players, "players"),
    Page("players/<int:pk>/", people.edit, "seat"),
    Page("players/<int:pk>/enlist/", people.enlist, "enlist"),
    Page("players/<int:pk>/accept/", people.accept, "accept"),
    Page("players/<int:pk>/drop/", people.drop, "drop"),
    Page("games/<int:pk>/correct/", corrections.correct, "correct"),
    Page("games/<int:pk>/confirm/", corrections.confirm, "confirm"),
    Page("games/<int:pk>/void/", corrections.void, "void"),
    Page("rounds/<int:number>/add/", corrections.add_game, "add_game"),
    Page("undo/", corrections.undo, "undo"),
    Page("redo/", corrections.redo, "redo"),
)


def patterns(site: AdminSite) -> list[URLPattern]:
    def pattern(page: Page, under: str = "<int:campaign_id>/") -> URLPattern:
        return path(under + page.route, site.admin_view(page.view), name=f"campaigns_campaign_{page.name}")

    found = [pattern(page) for page in IN_EVERY_CAMPAIGN]
    for format_admin in FORMAT_ADMINS.values():
        found += [pattern(page) for page in format_admin.pages]
        if format_admin.start_page:
            found.append(pattern(format_admin.start_page, under="add/"))
    return found
