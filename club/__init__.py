"""The club's own pages: its front page, its players' pages and each campaign's news."""
