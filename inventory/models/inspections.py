import json
from functools import cached_property
from typing import get_args

from django.conf import settings
from django.db import models
from django.urls import reverse

from inventory.models.append_only import AppendOnly
from inventory.models.attachments import Attachment
from inventory.models.bridges import Bridge, Revision
from rating.formatting import day
from rating.losses.entries import Entry
from rating.records.losses import Component, Inspected

COMPONENTS: tuple[Component, ...] = get_args(Component)
_NBI = "The NBI condition rating, 0 to 9; null for N."


class Inspection(AppendOnly):
    """What was found on one day. A mistake is mended by another row, which `corrects` this one."""

    bridge = models.ForeignKey(Bridge, on_delete=models.PROTECT, related_name="inspections")
    number = models.PositiveIntegerField(help_text="On its bridge, in the order entered. A correction keeps it.")
    corrects = models.OneToOneField("self", on_delete=models.PROTECT, null=True, related_name="correction")
    revision = models.ForeignKey(
        Revision, on_delete=models.PROTECT, related_name="+", help_text="Its losses were checked against this one."
    )
    inspected_on = models.DateField()
    inspector = models.CharField(max_length=200)
    deck = models.PositiveSmallIntegerField(null=True, help_text=_NBI)
    superstructure = models.PositiveSmallIntegerField(null=True, help_text=_NBI)
    substructure = models.PositiveSmallIntegerField(null=True, help_text=_NBI)
    culvert = models.PositiveSmallIntegerField(null=True, help_text=_NBI)
    critical = models.BooleanField(help_text="Whether a component is rated 2 or less.")
    notes = models.TextField(blank=True)
    reason = models.TextField(blank=True, help_text="Why a loss is less or gone, or what a correction mends.")
    losses_json = models.TextField(help_text="Each loss's keys, by its number. A JSON column would reorder them.")
    changes = models.JSONField(help_text="What it changed when it was saved, a line each.")
    called_for_rating = models.BooleanField(help_text="Whether it made the bridge's ratings stale.")
    recorded_by = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.PROTECT, related_name="+")
    recorded_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["inspected_on", "number", "pk"]

    def __str__(self) -> str:
        return f"Inspection {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("inspection", args=[self.pk])

    @property
    def dated(self) -> str:
        """Within a sentence."""
        return f"inspection {self.number} ({day(self.inspected_on)})"

    @cached_property
    def losses(self) -> dict[int, Entry]:
        return {int(number): entry for number, entry in json.loads(self.losses_json).items()}

    @property
    def conditions(self) -> dict[Component, int | None]:
        return {name: getattr(self, name) for name in COMPONENTS}

    @property
    def state(self) -> str:
        """`current`, `earlier` or `superseded`."""
        if hasattr(self, "correction"):
            return "superseded"
        return "current" if self.bridge.inspection_id == self.pk else "earlier"

    @property
    def inspected(self) -> Inspected:
        return Inspected(number=self.number, on=self.inspected_on, inspector=self.inspector, conditions=self.conditions)


class InspectionFile(AppendOnly):
    inspection = models.ForeignKey(Inspection, on_delete=models.PROTECT, related_name="files")
    attachment = models.ForeignKey(Attachment, on_delete=models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.attachment.name
