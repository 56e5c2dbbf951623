"""What `campaigns/undo.html` offers."""

from django import template

from campaigns.access import Access
from campaigns.services import UndoAndRedo, may_undo, undo_and_redo
from rules.words import cut_at_a_word

register = template.Library()
register.filter("cut_at_a_word", cut_at_a_word)


@register.simple_tag
def undo_and_redo_for(access: Access) -> UndoAndRedo:
    return undo_and_redo(access.campaign) if may_undo(access) else UndoAndRedo([], None)
