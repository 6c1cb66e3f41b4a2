from functools import cached_property

from django.db import models
from django.urls import reverse

from inventory.models import AppendOnly, Bridge, Inspection, Revision
from rating import WhatIf
from rating.alternatives import Way
from rating.records.what_if import range_of
from workflow.models.jobs import Job


class Study(AppendOnly):
    """A what-if on one revision, with its whole input. It has no bearing on the bridge's rating or posting."""

    bridge = models.ForeignKey(Bridge, on_delete=models.PROTECT, related_name="studies")
    revision = models.ForeignKey(Revision, on_delete=models.PROTECT, related_name="studies")
    inspection = models.ForeignKey(
        Inspection,
        on_delete=models.PROTECT,
        null=True,
        related_name="+",
        help_text="The one whose losses it has; null if they are the file's own.",
    )
    method = models.CharField(max_length=10)
    analysis = models.CharField(max_length=40)
    text = models.TextField(help_text="The revision's file, with the inspection's losses, this method and analysis.")
    profile = models.JSONField(help_text="The whole agency profile as it stood, so that a worker needs no files.")
    key = models.TextField(help_text="Of the input that is varied.")
    label = models.TextField()
    unit = models.CharField(max_length=20, blank=True)
    low = models.FloatField()
    high = models.FloatField()
    steps = models.PositiveSmallIntegerField()
    job = models.OneToOneField(Job, on_delete=models.PROTECT, related_name="study")

    class Meta:
        ordering = ["-pk"]
        verbose_name_plural = "studies"

    def __str__(self) -> str:
        return f"What-if {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("what-if", args=[self.pk])

    @property
    def way(self) -> Way:
        return Way(self.method, self.analysis)

    @property
    def range_written(self) -> str:
        return range_of(self.low, self.high, self.unit)


class StudyResult(AppendOnly):
    study = models.OneToOneField(Study, on_delete=models.PROTECT, related_name="result")
    headline = models.TextField()
    what_if_json = models.TextField()

    def __str__(self) -> str:
        return self.headline

    @cached_property
    def what_if(self) -> WhatIf:
        return WhatIf.model_validate_json(self.what_if_json)
