"""The editors, their live preview and the map's redraw, from nothing and from copies of ours.

For the two "map" cases, read the first visit: it brings a map that the process has not seen.
"""

from functools import partial

from benchmarks.measuring import Page

STARTS = {
    "blank": ("solo-mission", "ien", ""),
    "versus": ("scenario", "kill-team", "raid"),
    "solo": ("solo-mission", "ien", "insisto-rector"),
    "table": ("enemy-table", "ien", "A"),
}


def pages():
    from players.models import Player
    from rules.games import GAMES
    from workshop.kinds import KINDS
    from workshop.map_editor import fields

    page = partial(Page, action=lambda: None)  # nothing is stored, so nothing can change
    cases = {}
    for name, (kind, game, slug) in STARTS.items():
        kind, rules = KINDS[kind], GAMES[game]
        content = kind.copy_of(rules, slug) if slug else kind.blank(rules)
        boxes = dict(kind.editor.holding(rules, content).draft.data.lists())
        address = f"/workshop/new/{kind.slug}/{game}/"
        map_boxes = {box: typed for box, typed in boxes.items() if box.startswith("map-")}
        cases[f"editors/{name}"] = page(f"{address}?from={slug}")
        cases[f"editors/{name} preview"] = page(address, posted=boxes | {"do": "preview"})
        cases[f"editors/{name} add row"] = page(
            address, posted=boxes | {"do": f"add {kind.editor.lists[-1].name}"}
        )
        if map_boxes:
            change_map = fields._draft_of.cache_clear
            cases[f"editors/{name} map"] = Page("/map-editor/", change_map, map_boxes)
            cases[f"editors/{name} map preview"] = Page(address, change_map, boxes | {"do": "preview"})
    return Player.objects.create_user("Writer"), cases
