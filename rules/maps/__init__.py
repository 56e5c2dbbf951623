"""Maps to scale: their shapes, how a layout is found, and how one is drawn."""
