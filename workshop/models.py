from functools import cached_property

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from campaigns.models import Campaign
from stored.fields import ShapedField
from ui.keys import new_key
from workshop.content import Content, slug_for

LONGEST_NAME = 60
LONGEST_SUMMARY = 200
LONGEST_CREDIT = 250
LONGEST_AUTHOR = 150


def byline(owner: str, written_by: str) -> str:
    """A file can name anyone, so whoever imported it is named too."""
    return f"{written_by} (imported by {owner})" if written_by else owner


class Piece(models.Model):
    """One version of something that a player wrote, with what a list shows of it."""

    kind = models.CharField(max_length=32)
    name = models.CharField(max_length=LONGEST_NAME)
    summary = models.CharField(max_length=LONGEST_SUMMARY, blank=True)
    version = models.PositiveIntegerField(default=1)
    content = ShapedField(Content)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name

    @cached_property
    def value(self) -> Content:
        return Content.model_validate(self.content)


class Work(Piece):
    """A player's own mission or table, as it is today. Each save that changes it is the next version."""

    key = models.CharField(max_length=16, unique=True, default=new_key)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="works")
    game = models.CharField(max_length=32)
    based_on = models.CharField(
        max_length=LONGEST_CREDIT, blank=True
    )  # the credit for what it was copied from
    # Whom an imported file names as its author, until the work is changed here.
    written_by = models.CharField(max_length=LONGEST_AUTHOR, blank=True)
    in_library = models.BooleanField(default=False, db_index=True)  # shared with the whole site
    taken_down = models.BooleanField(default=False)  # by staff, so that its owner cannot share it again
    draft = models.BooleanField(default=False)  # it cannot be played as it stands
    changed = models.DateTimeField(default=timezone.now)

    def get_absolute_url(self) -> str:
        return reverse("work", args=[self.key])

    @property
    def author(self) -> str:
        return byline(str(self.owner), self.written_by)


class Copy(Piece):
    """A campaign's own copy of a work that was shared with it. It outlives the work, and its author."""

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="workshop_copies")
    key = models.CharField(max_length=16, db_index=True)  # the work's, which may be gone, or on another site
    author = models.CharField(max_length=LONGEST_AUTHOR)
    # Its author shared it here, and so the campaign may have versions that are not in the library.
    from_author = models.BooleanField(default=False)
    added = models.BooleanField(default=False)  # to the campaign's tables or pool. Until then it is on offer
    use = models.CharField(max_length=16, blank=True)  # when an enemy table is rolled from: see `AddedTable`

    class Meta:
        verbose_name_plural = "copies"
        constraints = [models.UniqueConstraint(fields=["campaign", "key"], name="one_copy_per_work")]

    @property
    def slug(self) -> str:
        return slug_for(self.key)
