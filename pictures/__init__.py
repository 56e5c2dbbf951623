"""Uploaded photos: cleaning, cropping, storing and serving them.

To give something a picture, such as a campaign its banner:

    slot = Slot(Picture.Kind.BANNER, campaign.key)  # the club's is Slot(Picture.Kind.EMBLEM)
    picture = services.find(slot)  # one query

    # The form. Its page needs `multipart/form-data`, and its route `heavy_with_files(view, UPLOAD_BYTES)`.
    current = address("banner", campaign.key, picture.small_name) if picture else ""
    form.fields["photo"] = PictureField(slot.shape, label="Banner", current=current)
    services.change(slot, form.cleaned_data["photo"], uploader=player)  # keeps, replaces or removes

    # The route, `banner/<slug:name>.jpg`. Check who is asking first.
    return serving.serve(services.find(slot), name)  # with `public=True` only if anyone at all may see it

`picture.key` is the name of the full size, and `picture.small_name` that of the one for lists. A replaced
picture has another key. To draw its address with no query, keep a
`ForeignKey(Picture, SET_NULL, to_field="key", null=True)` to what `change` returns.

Files go with their rows, into backups too. A banner goes with its campaign, and into its campaign file.

To show figures, get an `albums.Album` from `rosters.albums` or `campaigns.seats.albums`.
"""
