from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse

from inventory.models.append_only import AppendOnly
from rating.bridge_file.envelope import Bridge as BridgeFile
from rating.bridges import file_data, parse_bridge
from rating.structures import STRUCTURE_TYPES


class Area(models.Model):
    """A district, a county or an owner: a set of bridges to filter by, and to which an account may be limited."""

    class Kind(models.TextChoices):
        DISTRICT = "district"
        COUNTY = "county"
        OWNER = "owner"

    kind = models.CharField(max_length=10, choices=Kind)
    name = models.CharField(max_length=100)
    folded_name = models.TextField(help_text="The name in lower case: one area of a kind for each.")
    users = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="areas")

    class Meta:
        ordering = ["kind", "folded_name"]
        constraints = [models.UniqueConstraint(fields=["kind", "folded_name"], name="one_area_for_each_name")]

    def __str__(self) -> str:
        return self.name


class Bridge(models.Model):
    """Its number, name and type repeat those of the latest revision's file, for lists and search."""

    number = models.CharField(max_length=60, db_index=True)
    folded_number = models.TextField(unique=True, help_text="The number in lower case: one bridge for each.")
    search_text = models.TextField()
    name = models.CharField(max_length=200)
    structure_type = models.CharField(max_length=40)
    latest_revision = models.PositiveIntegerField(default=0)
    changes = models.PositiveIntegerField(default=0, help_text="Counts its revisions and the changes found on it.")
    inspection = models.ForeignKey(
        "inventory.Inspection",
        on_delete=models.PROTECT,
        null=True,
        related_name="+",
        help_text="The current one: the latest by date that no correction supersedes.",
    )

    district = models.ForeignKey(Area, on_delete=models.PROTECT, null=True, related_name="+")
    county = models.ForeignKey(Area, on_delete=models.PROTECT, null=True, related_name="+")
    owner = models.ForeignKey(Area, on_delete=models.PROTECT, null=True, related_name="+")
    latitude_deg = models.FloatField(null=True)
    longitude_deg = models.FloatField(null=True)
    on_nhs = models.BooleanField(default=False, help_text="Whether it is on the National Highway System.")

    def __str__(self) -> str:
        return f"{self.number} {self.name}"

    def get_absolute_url(self) -> str:
        return reverse("bridge", args=[self.pk])

    @property
    def type_title(self) -> str:
        return STRUCTURE_TYPES[self.structure_type].title

    @property
    def schema(self) -> type[BridgeFile]:
        return STRUCTURE_TYPES[self.structure_type].schema

    def latest(self) -> "Revision":
        return self.revisions.get(number=self.latest_revision)


class Revision(AppendOnly):
    bridge = models.ForeignKey(Bridge, on_delete=models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    text = models.TextField(help_text="The bridge file, comments included.")
    note = models.CharField(max_length=500, blank=True)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["bridge", "number"], name="one_revision_for_each_number")]

    def __str__(self) -> str:
        return f"{self.bridge.number}, revision {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("revision", args=[self.bridge_id, self.number])

    def parsed(self) -> BridgeFile:
        return parse_bridge(self.text)

    def data(self) -> dict[str, Any]:
        return file_data(self.text)
