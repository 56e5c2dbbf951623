"""What is seen of a map campaign: its map, its history and the words round them."""
