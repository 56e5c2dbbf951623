"""A form field in which a player draws a map: `fields.MapField`."""
