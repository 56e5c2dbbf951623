"""A round's dates, as a league's pages word them."""

from formats.league.progress import Dates
from ui.times import when


def dates_in_words(dates: Dates, between: str = " ") -> str:
    """Empty for a round that has none."""
    sentences = []
    if dates.starts:
        sentences.append(f"{when(dates.starts)}.")
    if dates.deadline:
        sentences.append(f"Results by {when(dates.deadline)}.")
    return between.join(sentences)
