import json
from functools import cached_property

from django.db import models
from django.urls import reverse

from inventory.models import AppendOnly, Bridge, Inspection, Revision
from rating.alternatives import Way
from rating.losses.history import Survey
from rating.records import losses
from workflow.models.jobs import Job


class Outlook(AppendOnly):
    """A search for where each loss of a bridge begins to call for posting, with its whole input."""

    bridge = models.ForeignKey(Bridge, on_delete=models.PROTECT, related_name="outlooks")
    revision = models.ForeignKey(Revision, on_delete=models.PROTECT, related_name="+")
    inspection = models.ForeignKey(Inspection, on_delete=models.PROTECT, related_name="+")
    method = models.CharField(max_length=10)
    analysis = models.CharField(max_length=40)
    text = models.TextField(help_text="The revision's file, with the inspection's losses, this method and analysis.")
    profile = models.JSONField(help_text="The whole agency profile as it stood, so that a worker needs no files.")
    surveys_json = models.TextField(help_text="The day and the losses of each inspection, oldest first.")
    job = models.OneToOneField(Job, on_delete=models.PROTECT, related_name="outlook")

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Outlook {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("losses", args=[self.bridge_id])

    @property
    def way(self) -> Way:
        return Way(self.method, self.analysis)

    @property
    def surveys(self) -> list[Survey]:
        return [Survey.model_validate(each) for each in json.loads(self.surveys_json)]

    @property
    def outdated(self) -> bool:
        """Whether the bridge has a later revision or inspection."""
        return (self.revision.number, self.inspection_id) != (self.bridge.latest_revision, self.bridge.inspection_id)


class OutlookResult(AppendOnly):
    """With what lists show of the loss that is expected to post the bridge first, if one is."""

    outlook = models.OneToOneField(Outlook, on_delete=models.PROTECT, related_name="result")
    posting_on = models.DateField(null=True, db_index=True, help_text="By the straight-line estimate.")
    loss = models.TextField(blank=True)
    left = models.CharField(max_length=40, blank=True)
    posting_below = models.CharField(max_length=40, blank=True)
    outlook_json = models.TextField()

    def __str__(self) -> str:
        return f"Result of {self.outlook}"

    @classmethod
    def of(cls, outlook: Outlook, found: losses.Outlook) -> "OutlookResult":
        result = cls(outlook=outlook, outlook_json=found.model_dump_json())
        if found.soonest:
            result.posting_on, track = found.soonest
            result.loss = f"{track.where}: {track.label[0].lower()}{track.label[1:]}"
            result.left, result.posting_below = track.left_written, track.posting_written
        return result

    @cached_property
    def found(self) -> losses.Outlook:
        return losses.Outlook.model_validate_json(self.outlook_json)
