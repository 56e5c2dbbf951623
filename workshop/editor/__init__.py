"""The editor that every kind of work shares: a form in sections, with lists of rows."""
