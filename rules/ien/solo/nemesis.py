"""The Chief Agent by name, in the words of the story."""

import re

TITLE = re.compile(r"\b[Tt]he Chief Agent\b")


def naming(text: str, chief: str) -> str:
    """The text with the name in place of the title. In a campaign that has no name for it, it is unchanged."""
    return TITLE.sub(lambda title: chief or title[0], text)
