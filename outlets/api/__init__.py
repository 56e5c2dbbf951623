"""The JSON API. It asks the same `Access` and calls the same services as the pages."""
