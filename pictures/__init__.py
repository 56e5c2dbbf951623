"""Photos that players upload: cleaning, cropping, storing and serving them."""
