"""Loading a catalogue, and building from it: `python -m benchmarks.catalogues ZIP`.

The pages are those of its biggest faction, for a roster that has three units already. "Cold" is the same request
in a process that has read nothing of the catalogue yet.
"""

import re
import resource
import sys
from functools import partial
from pathlib import Path
from statistics import median
from time import perf_counter

from benchmarks.measuring import RUNS, WARM_UP, YARDSTICK, add_yardstick, fetch_ms, time_ms
from benchmarks.site import scratch_site

TYPING = {"HX-Request": "true", "HX-Target": "found"}
TAPPING = {"HX-Request": "true", "HX-Target": "draft"}


def load(player, path):
    from catalogues import loading, services

    start = perf_counter()
    with path.open("rb") as file:
        catalogue = services.keep(player, [(path.name, file)])
    loading.load(catalogue.pk)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    factions = catalogue.factions.count()
    print(
        f"Loaded {factions} factions in {perf_counter() - start:.0f} s. This process peaked at {peak:.0f} MB."
    )
    return catalogue


def units_by_size(faction):
    """The positions of the units that the game has a role for, from the one with the smallest datasheet."""
    from django.db.models.functions import Length

    from catalogues.factions import OpenFaction
    from rosters.files.fitting import role_named

    opened = OpenFaction(faction)
    lines = opened.contents.lines
    positions = faction.datasheets.order_by(Length("packed")).values_list("position", flat=True)
    usable = [each for each in positions if role_named(lines[each].role, opened.game) in opened.game.roles]
    return {each: lines[each].name for each in usable if not lines[each].is_setting}


def tapped(client, address, page, button):
    fields = dict(re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', page.text))
    response = client.post(address, fields | {"do": button}, headers=TAPPING)
    assert response.status_code == 200
    return response


def buttons(page, action):
    return re.findall(rf'name="do" value="({action}:[^"]*)"', page.text)


def unit_requests(client, address):
    """Opening a unit, and taking its last option after unfolding the first two things."""
    page = client.get(address)
    for _ in range(2):
        for button in buttons(page, "open")[:1]:
            page = tapped(client, address, page, button)
    button = (buttons(page, "take") or buttons(page, "more") or [""])[-1]
    return partial(client.get, address), partial(tapped, client, address, page, button)


def report(name, request):
    from django.test import Client

    from catalogues import factions

    visitor = Client()
    runs = []
    for _ in range(WARM_UP + RUNS):
        factions.forget()
        runs.append((time_ms(request), fetch_ms(visitor, YARDSTICK), time_ms(request)))
    cold, yardstick, warm = (median(times) for times in zip(*runs[WARM_UP:], strict=True))
    print(f"{name[:50]:52}{warm:6.1f}{warm / yardstick:7.1f}{cold / yardstick:7.1f}")


def main(path):
    from django.test import Client

    from players.models import Player

    add_yardstick()
    player = Player.objects.create_user("builder")
    faction = load(player, path).factions.latest("units")
    client = Client()
    client.force_login(player)
    search = client.post("/catalogues/start/", {"faction": faction.pk}).url.partition("?")[0]
    names = units_by_size(faction)
    positions = list(names)
    middle = len(positions) // 2
    for position in positions[middle - 1 : middle + 2]:
        address = f"{search}{faction.pk}/{position}/"
        tapped(client, address, client.get(address), "save")

    print(f"{f'{faction}, {faction.units} units':52}    ms  ratio   cold")
    report("Roster", partial(client.get, search.removesuffix("catalogue/")))
    report("All its units", partial(client.get, search))
    report("Search", partial(client.get, f"{search}?faction={faction.pk}&q=squad", headers=TYPING))
    report("Search, misspelt", partial(client.get, f"{search}?faction={faction.pk}&q=sqaud", headers=TYPING))
    for label, position in (("Median", positions[middle]), ("Biggest", positions[-1])):
        opening, changing = unit_requests(client, f"{search}{faction.pk}/{position}/")
        report(f"{label} unit: {names[position]}", opening)
        report("Changing one of its options", changing)


if __name__ == "__main__":
    with scratch_site():
        main(Path(sys.argv[1]))
