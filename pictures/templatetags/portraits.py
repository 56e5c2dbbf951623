"""`{% portrait album figure.key "medium" %}` and `{% badge album %}`. See `pictures.albums.Album`."""

from django import template

from pictures.albums import Album

register = template.Library()
register.simple_tag(Album.portrait, name="portrait")
register.simple_tag(Album.badge, name="badge")
