"""Bridges with where they stand, and the dashboard over them."""

from dataclasses import fields, replace
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from inventory.access import Role, locked, visible_bridges
from inventory.api.parts import Body, Endpoint, record_field, text_field
from inventory.api.revisions import FileBody
from inventory.changes import Cause
from inventory.locations import LOCATING_ROLES, Location, relocate
from inventory.models import Bridge
from inventory.revisions import create_bridge
from rating import NumericInput
from rating.records.result import Posting
from workflow import clocks, dashboard
from workflow.api.deadlines import DeadlineSerializer
from workflow.api.inspections import LossesSerializer
from workflow.api.ratings import OutcomeSerializer, RunSerializer, WaySerializer
from workflow.filters import BridgeFilter
from workflow.inspections import adopt_condition_factor, advice_on
from workflow.lists import BRIDGES
from workflow.models import Status
from workflow.outlooks import followed_losses
from workflow.standing import listed_bridges
from workflow.status import status_of
from workflow.studies import inputs_of


class _AreaField(serializers.CharField):
    """It takes null, which is how a reply says that there is none."""

    def __init__(self) -> None:
        super().__init__(max_length=100, required=False, allow_blank=True, allow_null=True)

    def run_validation(self, data: Any = None) -> Any:
        return super().run_validation(data) or ""


class LocationSerializer(Body):
    district = _AreaField()
    county = _AreaField()
    owner = _AreaField()
    latitude_deg = serializers.FloatField(required=False, allow_null=True)
    longitude_deg = serializers.FloatField(required=False, allow_null=True, help_text="Negative in the west.")
    on_nhs = serializers.BooleanField(required=False, help_text="On the National Highway System.")


class NewBridgeSerializer(FileBody, LocationSerializer):
    """Give the bridge file in one of three ways, and where the bridge is."""


class StatusSerializer(serializers.ModelSerializer[Status]):
    rating_of_record = serializers.IntegerField(source="record_id", allow_null=True)
    outcome = OutcomeSerializer(source="record.result", allow_null=True, help_text="Of the rating of record.")
    recommending_rating = serializers.IntegerField(
        source="recommending_id", allow_null=True, help_text="The last rating of record that reached a decision."
    )
    posting = serializers.ChoiceField(Status.Stage.choices, source="stage")

    class Meta:
        model = Status
        fields = (
            *("rating_of_record", "outcome", "awaiting_review", "proposing_closure", "recommending_rating"),
            *("posting", "to_do", "waiting_order", "order_in_force", "departs", "may_relax"),
        )


class BridgeSerializer(serializers.ModelSerializer[Bridge]):
    type = serializers.CharField(source="structure_type")
    latest_revision_number = serializers.IntegerField(source="latest_revision")
    district = serializers.CharField(allow_null=True)
    county = serializers.CharField(allow_null=True)
    owner = serializers.CharField(allow_null=True)
    rating_state = serializers.CharField(help_text="`submitted`, `returned`, `unrated`, `stale` or `current`.")
    due_on = serializers.DateField(allow_null=True, help_text="When its next clock runs out.")
    status = serializers.SerializerMethodField()

    class Meta:
        model = Bridge
        fields = (
            *("id", "number", "name", "type", "latest_revision_number", "inspection"),
            *(field.name for field in fields(Location)),
            *("rating_state", "due_on", "status"),
        )

    def get_status(self, bridge: Bridge) -> StatusSerializer:
        return StatusSerializer(status_of(bridge)).data  # type: ignore[return-value]


class RecommendationSerializer(serializers.Serializer[Status]):
    rating = serializers.IntegerField(source="recommending_id", allow_null=True)
    posting = record_field(Posting, source="recommendation", allow_null=True)


class InputsSerializer(serializers.Serializer[Any]):
    revision_number = serializers.IntegerField()
    inputs = serializers.ListField(child=record_field(NumericInput))


class ChangeSerializer(Body):
    cause = serializers.ChoiceField(Cause.choices)
    found_on = serializers.DateField()
    note = text_field("What was found.")


class FactorSerializer(Body):
    condition_factor = serializers.FloatField(help_text="The one that the bridge's `losses` suggest.")


class Bridges(mixins.RetrieveModelMixin, Endpoint[Bridge]):
    """Bridges, each with its rating of record and its posting."""

    queryset = Bridge.objects.none()
    serializer_class = BridgeSerializer
    filterset_class = BridgeFilter
    listing = BRIDGES
    roles = {"create": (Role.ENGINEER,), "partial_update": LOCATING_ROLES, "changes": clocks.FINDING_ROLES}
    roles["condition_factor"] = (Role.ENGINEER,)

    def rows(self) -> QuerySet[Bridge]:
        return listed_bridges(self.user)

    @extend_schema(request=NewBridgeSerializer)
    def create(self, request: Request) -> Response:
        """Enter a bridge."""
        body = NewBridgeSerializer.read(request)
        saved = create_bridge(body.pop("text"), self.user, body.pop("note"), Location(**body))
        return self.reply(saved.revision.bridge_id, 201)

    @extend_schema(request=LocationSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        """Change where a bridge is. Its file changes by a new revision."""
        bridge, body = self.get_object(), LocationSerializer(data=request.data, partial=True)
        body.is_valid(raise_exception=True)
        with transaction.atomic():  # or the keys that are not given could undo a change made meanwhile
            now = Location.of(locked(bridge.pk, self.user))
            relocate(bridge, self.user, replace(now, **body.validated_data))
        return self.reply(pk)

    @extend_schema(parameters=[WaySerializer], responses=InputsSerializer)
    @action(detail=True)
    def inputs(self, request: Request, pk: str) -> Response:
        """The numbers of its latest revision that a what-if can vary."""
        revision, way = self.get_object().latest(), WaySerializer(data=request.query_params)
        way.is_valid(raise_exception=True)
        found = {"revision_number": revision.number, "inputs": inputs_of(revision, **way.validated_data)}
        return Response(InputsSerializer(found).data)

    @extend_schema(request=ChangeSerializer, responses={201: DeadlineSerializer})
    @action(detail=True, methods=["post"])
    def changes(self, request: Request, pk: str) -> Response:
        """Record a change that calls for a new rating. Its ratings become stale."""
        deadline = clocks.record_change(self.get_object(), self.user, **ChangeSerializer.read(request))
        return Response(DeadlineSerializer(deadline).data, 201)

    @extend_schema(responses=LossesSerializer)
    @action(detail=True)
    def losses(self, request: Request, pk: str) -> Response:
        """Each present loss with its history, posting point and estimate; and the suggested condition factor."""
        bridge = self.get_object()
        found = {"inspection": bridge.inspection_id, "condition_factor": advice_on(bridge)}
        return Response(LossesSerializer(found | vars(followed_losses(bridge))).data)

    @extend_schema(request=FactorSerializer, responses={202: RunSerializer})
    @action(detail=True, methods=["post"], url_path="condition-factor")
    def condition_factor(self, request: Request, pk: str) -> Response:
        """Adopt the suggested condition factor. It saves a revision, and starts its rating."""
        run = adopt_condition_factor(self.get_object(), self.user, **FactorSerializer.read(request))
        return Response(RunSerializer(run).data, 202)

    @extend_schema(responses=RecommendationSerializer)
    @action(detail=True)
    def recommendation(self, request: Request, pk: str) -> Response:
        """What an order has to answer."""
        return Response(RecommendationSerializer(status_of(self.get_object())).data)


class Dashboard(Endpoint[Bridge]):
    queryset = Bridge.objects.none()
    filterset_class = BridgeFilter
    pagination_class = None

    def rows(self) -> QuerySet[Bridge]:
        return visible_bridges(self.user)

    @extend_schema(responses=dashboard.Figures, filters=True)
    def list(self, request: Request) -> Response:
        """The dashboard's figures. Each has the filter of `/bridges/` that lists what it counts."""
        return Response(dashboard.figures(self._filtered()).model_dump(mode="json"))

    @extend_schema(responses=dashboard.Map, filters=True)
    @action(detail=False)
    def map(self, request: Request) -> Response:
        """The bridges that have coordinates, the most urgent first, up to a limit."""
        return Response(dashboard.mapped(self._filtered()).model_dump(mode="json"))

    def _filtered(self) -> Any:
        self.refuse_unknown_parameters()
        return self.filter_queryset(self.get_queryset())
