"""A campaign's face: its banner, its story, its news, and what a chat app shows for its link.

- `telling` works the news out from the facts, with the format's help through `Format.news`.
- `keeping` keeps it ready after each action.
- `{% load news %}` gives `banner_picture`, `news_items`, `latest_news` and `veterans_strip`.
  Their styles are in `static/news.css`.
"""
