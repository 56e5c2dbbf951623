"""What a map campaign adds to the API."""

from formats.map.api.routes import router

__all__ = ["router"]
