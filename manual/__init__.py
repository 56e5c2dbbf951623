"""The manual: the Markdown files in docs/, served as pages of the site."""
