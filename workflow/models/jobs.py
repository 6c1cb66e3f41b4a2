from datetime import timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone

_LONG_WAIT = timedelta(seconds=10)


class Job(models.Model):
    """Work for a Celery worker. This table is the durable queue: a message carries only a job's id."""

    class Status(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"
        CANCELLED = "cancelled"

    UNFINISHED = (Status.QUEUED, Status.RUNNING)

    task = models.CharField(max_length=100)
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED, db_index=True)
    progress_pct = models.PositiveSmallIntegerField(default=0)
    message = models.TextField(blank=True, help_text="What is being done, or why the job failed or was cancelled.")
    attempts = models.PositiveSmallIntegerField(default=0)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    started_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"{self.task} {self.pk}"

    @property
    def unfinished(self) -> bool:
        return self.status in self.UNFINISHED

    @property
    def waiting_long(self) -> bool:
        return self.status == self.Status.QUEUED and timezone.now() - self.created_at > _LONG_WAIT
