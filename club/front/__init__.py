"""The front page: the club for a visitor, and their next steps above that for a member."""
