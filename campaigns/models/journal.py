"""The record of what has been done in a campaign."""

from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils import timezone

from campaigns.models.campaigns import Campaign
from campaigns.shapes import Change
from rules.dice import Roll
from stored.fields import ShapedField

UNDID = "Undid: "  # how the entry of an undo begins
REDID = "Redid: "


def as_message(text: str, *, again: bool = False) -> str:
    """An entry's text, in the words of a message. `again` is for a form that was sent a second time."""
    if text.startswith(UNDID):
        return text.replace(UNDID, "Already undone: " if again else "Undone: ", 1)
    if text.startswith(REDID):
        return text.replace(REDID, "Already redone: " if again else "Redone: ", 1)
    return text


class JournalEntry(models.Model):
    """One action. `text` and `dice` are for everyone who can see the campaign; `changes` is for no one."""

    class Kind(models.TextChoices):
        ACTION = "action"  # undo takes back the latest of these
        AUTOMATIC = "automatic"  # a task's; undone along with the action before it
        RECORD = "record"  # undo passes over it

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="journal")
    number = models.PositiveIntegerField()
    kind = models.CharField(max_length=9, choices=Kind, default=Kind.ACTION)
    scope = models.CharField(max_length=40, blank=True)  # what it was about, such as "match:7"
    who = models.CharField(max_length=150)
    when = models.DateTimeField(default=timezone.now)
    text = models.TextField()
    dice = ShapedField(list[Roll], default=list)
    changes = ShapedField(list[Change], default=list, encoder=DjangoJSONEncoder)
    undone = models.BooleanField(default=False)
    # For `campaigns.repeats`: a digest of the form that asked for it, and the page that the form led to.
    submit = models.CharField(max_length=64, blank=True)
    led_to = models.TextField(blank=True)

    class Meta:
        verbose_name_plural = "journal entries"
        constraints = [models.UniqueConstraint(fields=["campaign", "number"], name="one_entry_per_number")]

    def __str__(self) -> str:
        return self.text

    @property
    def rolls(self) -> list[Roll]:
        return [Roll.model_validate(roll) for roll in self.dice]
