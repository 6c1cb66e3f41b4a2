"""Rating runs and their review."""

from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from inventory.access import Role, visible_bridges
from inventory.api.parts import FILE, Body, Endpoint, PersonField, id_field, note_field, record_field
from inventory.errors import RefusedError
from rating import Rating, Report
from workflow import comparison, jobs, reports, review
from workflow.comments import comments_bearing_on, subjects
from workflow.filters import RunFilter
from workflow.items import items_of
from workflow.lists import RUNS
from workflow.models import Acceptance, Job, RatingRun, ReviewEvent, RunResult
from workflow.runs import cancel_rating, chosen_runs, start_rating, visible_runs


class JobSerializer(serializers.ModelSerializer[Job]):
    created_by = PersonField()

    class Meta:
        model = Job
        fields = ("status", "progress_pct", "message", "created_by", "created_at", "finished_at")


class OutcomeSerializer(serializers.ModelSerializer[RunResult]):
    headline = serializers.CharField(source="run.headline")

    class Meta:
        model = RunResult
        fields = (
            *("verdict", "headline", "governing_vehicle", "governing_rf"),
            *("inventory_rf", "operating_rf", "engine_version"),
        )


class RunSerializer(serializers.ModelSerializer[RatingRun]):
    revision_number = serializers.IntegerField(source="revision.number")
    stale = serializers.BooleanField()
    job = JobSerializer()
    outcome = OutcomeSerializer(source="result", allow_null=True, help_text="Null until the job is done.")
    report_sha256 = serializers.CharField(
        source="filed.pdf.sha256", allow_null=True, help_text="Of the PDF that its approval filed."
    )

    class Meta:
        model = RatingRun
        fields = (
            "id",
            "bridge",
            "revision",
            "revision_number",
            "inspection",
            "method",
            "analysis",
            "review",
            "stale",
            "job",
            "outcome",
            "report_sha256",
        )


class WaySerializer(Body):
    method = serializers.CharField(default="", max_length=10, help_text="In place of the file's.")
    analysis = serializers.CharField(default="", max_length=40, help_text="In place of the file's.")


class NewRunSerializer(WaySerializer):
    bridge = id_field()


class ChosenSerializer(Body):
    rating = serializers.ListField(child=id_field(), min_length=2, max_length=comparison.MOST_COMPARED)


class NoteSerializer(Body):
    note = note_field()


class SigningSerializer(NoteSerializer):
    pe_name = note_field("The responsible PE. An approval needs one, from here or from the submission.", longest=200)
    pe_licence = note_field(longest=60)


class AcceptSerializer(Body):
    item = serializers.CharField(max_length=30, help_text="The `key` of one of the review's `items`.")
    note = note_field("Needed for a reservation.")


class AcceptanceSerializer(serializers.ModelSerializer[Acceptance]):
    by = PersonField()

    class Meta:
        model = Acceptance
        fields = ("by", "at", "note")


class ItemSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    text = serializers.CharField()
    basis = serializers.CharField()
    needs_reason = serializers.BooleanField()
    acceptance = AcceptanceSerializer(allow_null=True)


class ReviewStepSerializer(serializers.ModelSerializer[ReviewEvent]):
    by = PersonField()

    class Meta:
        model = ReviewEvent
        fields = ("state", "by", "at", "note", "pe_name", "pe_licence")


class ReviewSerializer(serializers.Serializer[Any]):
    history = ReviewStepSerializer(many=True)
    changes = serializers.ListField(
        child=record_field(comparison.Comparison), help_text="Since the rating of record, and since the last return."
    )
    alternatives = serializers.ListField(child=serializers.IntegerField(), help_text="Runs by other methods.")
    items = ItemSerializer(many=True, help_text="The warnings and assumptions to accept.")
    comments = serializers.ListField(child=serializers.IntegerField())
    subjects = serializers.DictField(child=serializers.CharField(), help_text="What a comment may be attached to.")
    obstacles = serializers.ListField(child=serializers.CharField(), help_text="What stands before an approval.")


class Ratings(mixins.RetrieveModelMixin, Endpoint[RatingRun]):
    """Rating runs. `?review=submitted` is the reviewers' queue."""

    queryset = RatingRun.objects.none()
    serializer_class = RunSerializer
    filterset_class = RunFilter
    listing = RUNS
    roles = dict.fromkeys(("create", "cancel", "submit", "withdraw"), (Role.ENGINEER,)) | dict.fromkeys(
        ("accept", "approve", "send_back"), (Role.REVIEWER,)
    )

    def rows(self) -> QuerySet[RatingRun]:
        return visible_runs(self.user).select_related("filed__pdf")

    def get_object(self) -> RatingRun:
        run = super().get_object()
        jobs.fail_if_abandoned(run.job)
        return run

    @extend_schema(request=NewRunSerializer, responses={202: RunSerializer})
    def create(self, request: Request) -> Response:
        """Rate a bridge's latest revision. Ask for the run until its `job.status` is no longer queued or running."""
        body = NewRunSerializer.read(request)
        bridge = get_object_or_404(visible_bridges(self.user), pk=body.pop("bridge"))
        return self.reply(start_rating(bridge.latest(), self.user, **body).pk, 202)

    @extend_schema(responses=Rating)
    @action(detail=True)
    def result(self, request: Request, pk: str) -> Response:
        """The JSON of `spanrate rate --json`. Its first finding names the inspection, if there is one."""
        return Response(self._finished().result.report.rating.model_dump(mode="json"))

    @extend_schema(responses=Report)
    @action(detail=True)
    def report(self, request: Request, pk: str) -> Response:
        """The result with its inputs, working, scenarios, tables, figures and drawing."""
        return Response(self._finished().result.report.model_dump(mode="json"))

    @extend_schema(responses={(200, "application/pdf"): FILE})
    @action(detail=True)
    def pdf(self, request: Request, pk: str) -> FileResponse:
        """A draft, until approval files the one whose hash is `report_sha256`."""
        return reports.report_response(self._finished())

    @extend_schema(parameters=[ChosenSerializer], responses=comparison.Comparison)
    @action(detail=False)
    def compare(self, request: Request) -> Response:
        """Runs of one bridge, side by side. One is adopted by submitting and approving it."""
        chosen = ChosenSerializer(data=request.query_params)
        chosen.is_valid(raise_exception=True)
        runs = chosen_runs(self.user, map(str, chosen.validated_data["rating"]))
        return Response(comparison.compare(runs).model_dump(mode="json"))

    @extend_schema(responses=ReviewSerializer)
    @action(detail=True, url_path="review", url_name="review")
    def review_state(self, request: Request, pk: str) -> Response:
        """All that the review page shows."""
        run = self._finished()
        state = {
            "history": run.events.select_related("by"),
            "changes": [comparison.compare([earlier, run]) for earlier in comparison.baselines(run)],
            "alternatives": [other.pk for other in comparison.alternatives_to(run)],
            "items": items_of(run),
            "comments": [comment.pk for comment in comments_bearing_on(run)],
            "subjects": subjects(run),
            "obstacles": [] if run.issued else review.obstacles_to_approval(run),
        }
        return Response(ReviewSerializer(state).data)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        """Stop a run that is queued or running."""
        cancel_rating(self.get_object(), self.user)
        return self.reply(pk)

    @extend_schema(request=SigningSerializer)
    @action(detail=True, methods=["post"])
    def submit(self, request: Request, pk: str) -> Response:
        """Put a run forward for review."""
        review.submit(self.get_object(), self.user, *self._signing())
        return self.reply(pk)

    @extend_schema(request=NoteSerializer)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: str) -> Response:
        """Take a submission back."""
        review.withdraw(self.get_object(), self.user, NoteSerializer.read(request)["note"])
        return self.reply(pk)

    @extend_schema(request=AcceptSerializer)
    @action(detail=True, methods=["post"])
    def accept(self, request: Request, pk: str) -> Response:
        """Accept one warning or assumption."""
        run, body = self.get_object(), AcceptSerializer.read(request)
        review.accept(run, self.user, body["item"], body["note"])
        return self.reply(pk)

    @extend_schema(request=SigningSerializer)
    @action(detail=True, methods=["post"])
    def approve(self, request: Request, pk: str) -> Response:
        """Make the run its bridge's rating of record. Nobody who helped to prepare it can."""
        review.approve(self.get_object(), self.user, *self._signing())
        return self.reply(pk)

    @extend_schema(request=NoteSerializer)
    @action(detail=True, methods=["post"], url_path="return", url_name="return")
    def send_back(self, request: Request, pk: str) -> Response:
        """Return a submission, with a note or open comments."""
        review.send_back(self.get_object(), self.user, NoteSerializer.read(request)["note"])
        return self.reply(pk)

    def _finished(self) -> RatingRun:
        run = self.get_object()
        if run.job.status != Job.Status.DONE:
            raise RefusedError(f"The rating has no result: its job's status is {run.job.status}.")
        return run

    def _signing(self) -> tuple[str, review.Engineer]:
        body = SigningSerializer.read(self.request)
        return body["note"], review.Engineer(body["pe_name"], body["pe_licence"])
