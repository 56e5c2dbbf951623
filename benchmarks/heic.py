"""HEIC files of any size with no encoder: like an iPhone's, a grid of tiles, but all the same tile."""

import struct
from base64 import b64decode
from math import ceil

# 512 pixels square, encoded by x265: red (200, 60, 40) on the left, and blue (40, 60, 200) on the right.
TILE_SIDE = 512
TILE_SETTINGS = b64decode(
    "AQNwAAAAAAAAAAAAWvAA/P34+AAADwMgAAEAGEABDAH//wNwAAADAJAAAAMAAAMAWroCQCEAAQAsQgEBA3AAAAMAkAAAAwAAAwBa"
    "oAQCAIBZbpOSkubgQEDAgAAAAwCAAAADAIQiAAEABkQBwHGDEg=="
)
TILE = b64decode(
    "AAABvCgBrDsQbjnfXPPOjPP/+civ/9tC5D3kYBrEzaQkAHSgW8qWb2oAAASXyf64ntPwWC//evgN8E+dgAAAAwAAAwAAAwERAUVy"
    "5JgAAAMAAAMAOgu0AcNuY4DF80NJoKN/G20Xyw/7CUMV0x4+YP7mU851Sf1nIAAAAwAAAwAg4AAAAwAAAwAAAwABgsquDhtzHAYv"
    "mrq5Q6A0L2cGL8wpgjFdMePmD+5lS4Qgn9ZyAAADAAADABOQAAADAAADAAAEpwC44EwMYGY0dfr5ty2NDM4MX5hTBGK6Y8fMH9zK"
    "rZg5P6zkAAADAAADALyAAAADAAADAACpB2McCYGMDMaOvflk9QHglF8sP+wlDFdMePmD+5lXGy8n9ZyAAAADAABAQAAAAwAAAwAF"
    "FSnwHDbmOAxfNnRl8ZaQsRsk04daKGK6Y8fMH9zKtze7/8M1AAADAAADAnYAAAMAAAMAENKqscCYGMDMaOx7qOj1HOhi+WH/YShi"
    "umPHzB/cyr5QG//DNQAAAwAAAwOWAAADAAADACE+SgBw25jgMXzZuKFR7LytIvlh/2EoYrpjx8wf3MrBvByf1nIAAAMAAAMC6g=="
)
GRID_ID = 1
ESSENTIAL = 0x80


def heic(width, height, quarter_turns=0, colour=b""):
    """`colour` is b"prof" and an ICC profile, or comes from `nclx`."""
    across, down = ceil(width / TILE_SIDE), ceil(height / TILE_SIDE)
    tiles = range(GRID_ID + 1, GRID_ID + 1 + across * down)
    grid = struct.pack(">2xBBHH", down - 1, across - 1, width, height)
    brand = box(b"ftyp", b"heic", bytes(4), b"mif1heic")
    data = box(b"mdat", grid, TILE)
    grid_at = len(brand) + 8
    places = [struct.pack(">H2xHII", GRID_ID, 1, grid_at, len(grid))]
    places += [struct.pack(">H2xHII", tile, 1, grid_at + len(grid), len(TILE)) for tile in tiles]
    items = [item(GRID_ID, b"grid", hidden=False), *(item(tile, b"hvc1", hidden=True) for tile in tiles)]
    meta = full_box(
        b"meta",
        full_box(b"hdlr", bytes(4), b"pict", bytes(13)),
        full_box(b"pitm", shorts(GRID_ID)),
        full_box(b"iloc", b"\x44\x00", shorts(len(places)), *places),
        full_box(b"iinf", shorts(len(items)), *items),
        full_box(b"iref", box(b"dimg", shorts(GRID_ID, len(tiles), *tiles))),
        properties(width, height, quarter_turns, colour, tiles),
    )
    return brand + data + meta


def nclx(primaries, transfer=13):
    return b"nclx" + shorts(primaries, transfer, 6) + b"\x80"  # the tile's own matrix, and its full range


def properties(width, height, quarter_turns, colour, tiles):
    of_tiles = [box(b"hvcC", TILE_SETTINGS), full_box(b"ispe", struct.pack(">II", TILE_SIDE, TILE_SIDE))]
    of_grid = [full_box(b"ispe", struct.pack(">II", width, height))]
    if colour:
        of_grid.append(box(b"colr", colour))
    of_grid.append(box(b"irot", bytes([quarter_turns])))
    numbers = [ESSENTIAL | number for number in range(3, 3 + len(of_grid))]
    links = [shorts(GRID_ID) + bytes([len(numbers), *numbers])]
    links += [shorts(tile) + bytes([2, ESSENTIAL | 1, 2]) for tile in tiles]
    return box(b"iprp", box(b"ipco", *of_tiles, *of_grid), full_box(b"ipma", len(links).to_bytes(4), *links))


def item(number, kind, hidden):
    return box(b"infe", bytes([2, 0, 0, hidden]), shorts(number, 0), kind, b"\0")


def box(name, *contents):
    body = b"".join(contents)
    return (len(body) + 8).to_bytes(4) + name + body


def full_box(name, *contents):
    return box(name, bytes(4), *contents)


def shorts(*numbers):
    return struct.pack(f">{len(numbers)}H", *numbers)
