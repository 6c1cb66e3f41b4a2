import zlib
from functools import cached_property, lru_cache

from django.db import models
from django.urls import reverse

from inventory.models import AppendOnly, Bridge, Inspection, Revision
from rating import Report
from rating.alternatives import Way
from rating.records.result import Posting, lowest_rows, reviewed_headline
from rating.vehicles import DESIGN_VEHICLES
from workflow.models.jobs import Job


class RatingRun(AppendOnly):
    """One rating of one revision, with its whole input. The outcome is in `result`."""

    class Review(models.TextChoices):
        DRAFT = "draft"
        SUBMITTED = "submitted"
        APPROVED = "approved"
        RETURNED = "returned"
        WITHDRAWN = "withdrawn"
        SUPERSEDED = "superseded"

    STATE_FIELDS = ("review",)

    bridge = models.ForeignKey(Bridge, on_delete=models.PROTECT, related_name="runs")
    revision = models.ForeignKey(Revision, on_delete=models.PROTECT, related_name="runs")
    inspection = models.ForeignKey(
        Inspection,
        on_delete=models.PROTECT,
        null=True,
        related_name="runs",
        help_text="The one whose losses it has; null if they are the file's own.",
    )
    changes_seen = models.PositiveIntegerField(help_text="The bridge's count of changes when the run was started.")
    method = models.CharField(max_length=10)
    analysis = models.CharField(max_length=40)
    text = models.TextField(help_text="The revision's file, with the inspection's losses, this method and analysis.")
    profile = models.JSONField(help_text="The whole agency profile as it stood, so that a worker needs no files.")
    job = models.OneToOneField(Job, on_delete=models.PROTECT, related_name="run")
    review = models.CharField(max_length=10, choices=Review, default=Review.DRAFT, db_index=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["bridge"], condition=models.Q(review="approved"), name="one_rating_of_record"
            )
        ]

    def __str__(self) -> str:
        return f"Rating {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("run", args=[self.pk])

    @property
    def stale(self) -> bool:
        """Whether the bridge has been revised since, or a change has been found on it."""
        return self.changes_seen < self.bridge.changes

    @property
    def way(self) -> Way:
        return Way(self.method, self.analysis)

    @property
    def issued(self) -> bool:
        """Whether it is, or once was, the rating of record."""
        return self.review in (self.Review.APPROVED, self.Review.SUPERSEDED)

    @property
    def state(self) -> str:
        """Its job's, until that is done; then its review's."""
        return self.review if self.job.status == Job.Status.DONE else self.job.status

    @property
    def headline(self) -> str:
        return reviewed_headline(self.result.verdict, self.result.headline, self.issued)


class RunResult(AppendOnly):
    """A run's whole report, with the few figures that lists show beside it."""

    run = models.OneToOneField(RatingRun, on_delete=models.PROTECT, related_name="result")
    engine_version = models.CharField(max_length=40)
    verdict = models.CharField(max_length=20, db_index=True)
    headline = models.CharField(max_length=200)
    governing_vehicle = models.CharField(max_length=60)
    governing_rf = models.FloatField()
    inventory_rf = models.FloatField(null=True, help_text="Of the design vehicle, if it was rated.")
    operating_rf = models.FloatField(null=True, help_text="Of the design vehicle, if it was rated.")
    posting_json = models.TextField(help_text="The report's recommendation.")
    report_format = models.PositiveSmallIntegerField(
        default=1, help_text="Raised by a migration that rewrites reports."
    )
    packed_report = models.BinaryField(help_text="The report as JSON, compressed with zlib.")

    def __str__(self) -> str:
        return self.headline

    @classmethod
    def of(cls, run: RatingRun, report: Report) -> "RunResult":
        rating = report.rating
        governing = rating.ratings[rating.posting.governing_row]
        design_rf = {
            level: rating.ratings[position].rf
            for (vehicle, level), position in lowest_rows(rating.ratings).items()
            if vehicle == DESIGN_VEHICLES[rating.method]
        }
        return cls(
            run=run,
            engine_version=rating.engine_version,
            verdict=rating.posting.verdict,
            headline=rating.posting.headline,
            governing_vehicle=governing.vehicle,
            governing_rf=governing.rf,
            inventory_rf=design_rf.get("inventory"),
            operating_rf=design_rf.get("operating"),
            posting_json=rating.posting.model_dump_json(),
            packed_report=zlib.compress(report.model_dump_json(exclude_computed_fields=True).encode()),
        )

    @cached_property
    def posting(self) -> Posting:
        return Posting.model_validate_json(self.posting_json)

    @cached_property
    def report(self) -> Report:
        return _unpacked(bytes(self.packed_report))


@lru_cache(maxsize=2)
def _unpacked(packed: bytes) -> Report:
    """A reader opens one working or diagram after another, and an arch's report takes a moment to read."""
    return Report.model_validate_json(zlib.decompress(packed))
