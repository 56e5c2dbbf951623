"""A campaign's map, ready to be drawn for a page or for paper."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from django.utils.safestring import SafeString, mark_safe

from formats.map.models import Territory
from formats.map.state import MapState
from rules.map_campaign.board import Holders
from rules.map_campaign.drawing.island import Link, Mark, Tile, island
from rules.map_campaign.drawing.liveries import Livery, Wearer, liveries
from rules.map_campaign.drawing.palettes import DAY, Palette
from rules.map_campaign.drawing.sea import Frame, frame_round
from rules.map_campaign.hexes import Hex
from ui.addresses import address

NOTES: dict[Mark, str] = {"": "", "contested": "Contested.", "target": "You can challenge for it."}
UNCLAIMED = "Unclaimed."
SPARE_HOME = "A spare home."


@dataclass
class Chart:
    state: MapState

    @cached_property
    def liveries(self) -> dict[int, Livery]:
        """By the seat's id."""
        seats = [self.state.seats[player] for player in self.state.board.players]
        side_of = self.state.board.side_of
        return liveries(
            [Wearer(seat.pk, seat.name, side_of(seat.pk), seat.shown_colour, seat.dropped) for seat in seats]
        )

    @cached_property
    def names(self) -> dict[int, str]:
        """Of the seats, each with its alliance if it has one."""
        names = {pk: seat.name for pk, seat in self.state.seats.items()}
        if alliances := self.state.settings.alliances:
            for player in self.state.board.players.values():
                if player.alliance is not None:
                    names[player.id] += f" ({alliances[player.alliance]})"
        return names

    def whose(self, holder: int | None, *, is_home: bool) -> str:
        if holder is None:
            return SPARE_HOME if is_home else UNCLAIMED
        return f"Home of {self.names[holder]}." if is_home else f"Held by {self.names[holder]}."

    def is_home(self, territory: Territory) -> bool:
        """Once play has begun, a spare home is land like any other."""
        return territory.home_of_id is not None or (territory.is_start and self.state.round is None)

    def tiles(
        self, holders: Holders | None = None, targets: Collection[int] = (), route: str = "map-territory"
    ) -> list[Tile]:
        """As they are now, unless other `holders` are given. Without a `route`, they are not links."""
        board, kinds, key = self.state.board, self.state.kinds, self.state.campaign.key
        holders = board.holders if holders is None else holders
        tiles = []
        for territory in self.state.land:
            pk = territory.id
            holder = holders.get(pk)
            is_home = self.is_home(territory)
            mark: Mark = "contested" if pk in board.contested else "target" if pk in targets else ""
            link = None
            if route:
                what = f"{territory.name}, {kinds[territory.kind].name}."
                link = Link(address(route, key, pk), what, self.whose(holder, is_home=is_home), NOTES[mark])
            livery = self.liveries.get(holder or 0)
            hex = board.territories[pk].hex
            tiles.append(Tile(pk, hex, territory.name, territory.kind, livery, is_home, mark, link))
        return tiles

    def drawn(
        self, tiles: list[Tile], frame: Frame | None = None, vacancies: Sequence[tuple[Hex, Link]] = ()
    ) -> SafeString:
        """For a page."""
        return mark_safe(island(tiles, self.liveries.values(), self.label, frame=frame, vacancies=vacancies))

    def picture(self, ratio: float, palette: Palette = DAY) -> str:
        """An SVG file, whose width is `ratio` times its height."""
        tiles = self.tiles(route="")
        frame = frame_round(frozenset(tile.hex for tile in tiles)).shaped(ratio)
        return island(tiles, self.liveries.values(), self.label, palette=palette, frame=frame)

    @property
    def label(self) -> str:
        return f"Map of {self.state.campaign.name}"
