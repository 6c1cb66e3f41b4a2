"""What-if studies."""

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from inventory.access import Role, visible_bridges
from inventory.api.parts import Endpoint
from inventory.errors import RefusedError
from inventory.filters import ByBridge
from rating import WhatIf
from rating.what_if.sweep import FEWEST_STEPS, MOST_STEPS, STEPS
from workflow import jobs
from workflow.api.ratings import JobSerializer, NewRunSerializer
from workflow.lists import STUDIES
from workflow.models import Job, Study
from workflow.studies import cancel_study, start_study, visible_studies


class StudySerializer(serializers.ModelSerializer[Study]):
    revision_number = serializers.IntegerField(source="revision.number")
    job = JobSerializer()
    headline = serializers.CharField(source="result.headline", allow_null=True, help_text="Null until the job is done.")

    class Meta:
        model = Study
        fields = (
            *("id", "bridge", "revision", "revision_number", "inspection", "method", "analysis"),
            *("key", "label", "unit", "low", "high", "steps", "job", "headline"),
        )


class NewStudySerializer(NewRunSerializer):
    key = serializers.CharField(max_length=300, help_text="One of the bridge's `inputs`.")
    low = serializers.FloatField(default=None, allow_null=True, help_text="In its unit. Empty: as suggested.")
    high = serializers.FloatField(default=None, allow_null=True, help_text="In its unit. Empty: as suggested.")
    steps = serializers.IntegerField(default=STEPS, min_value=FEWEST_STEPS, max_value=MOST_STEPS)


class Studies(mixins.RetrieveModelMixin, Endpoint[Study]):
    """What-ifs. None changes its bridge or the rating of record."""

    queryset = Study.objects.none()
    serializer_class = StudySerializer
    filterset_class = ByBridge
    listing = STUDIES
    roles = dict.fromkeys(("create", "cancel"), (Role.ENGINEER,))

    def rows(self) -> QuerySet[Study]:
        return visible_studies(self.user)

    def get_object(self) -> Study:
        study = super().get_object()
        jobs.fail_if_abandoned(study.job)
        return study

    @extend_schema(request=NewStudySerializer, responses={202: StudySerializer})
    def create(self, request: Request) -> Response:
        """Vary one input of a bridge's latest revision. Ask for it until its job is no longer queued or running."""
        body = NewStudySerializer.read(request)
        bridge = get_object_or_404(visible_bridges(self.user), pk=body.pop("bridge"))
        return self.reply(start_study(bridge.latest(), self.user, **body).pk, 202)

    @extend_schema(responses=WhatIf)
    @action(detail=True)
    def result(self, request: Request, pk: str) -> Response:
        """The answer, the thresholds and every trial."""
        study = self.get_object()
        if study.job.status != Job.Status.DONE:
            raise RefusedError(f"The what-if has no result: its job's status is {study.job.status}.")
        return Response(study.result.what_if.model_dump(mode="json"))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        """Stop one that is queued or running."""
        cancel_study(self.get_object(), self.user)
        return self.reply(pk)
