"""The core: campaigns, their seats, games and journal. It names no format and no outlet."""
