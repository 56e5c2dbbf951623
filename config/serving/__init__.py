"""The ASGI front of the site. It does all the waiting, so that Django's threads only ever work."""
