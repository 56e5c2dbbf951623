"""What is kept ready for a campaign's pages. None of it is in a journal or campaign file, and all is safe to delete."""

from django.db import models

from campaigns.models import Campaign, Kept


class KeptNews(Kept):
    complete = models.BooleanField(default=True)  # or else the sweep owes it results or service records
    standing = models.TextField()  # who leads
    famous = models.TextField(default="")  # the top of the roll of honour: see `club.news.famous`
    opening = models.TextField()  # the story's first words, as plain text
    # Newest first, each a line of JSON.
    latest = models.TextField()  # the first few
    items = models.TextField()  # all

    class Meta:
        verbose_name_plural = "kept news"

    def __str__(self) -> str:
        return f"News of {self.campaign}"


class KeptPreview(models.Model):
    """The picture for a pasted link. The one with no campaign is the club's."""

    campaign = models.OneToOneField(Campaign, models.CASCADE, null=True, related_name="+")
    digest = models.CharField(max_length=64)  # of all that it shows
    jpeg = models.BinaryField()

    def __str__(self) -> str:
        return f"Link preview of {self.campaign or 'the club'}"
