"""Inspections, and the searches for their losses' posting points."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from inventory import uploads
from inventory.access import Role, visible_bridges
from inventory.api.parts import Body, Endpoint, PersonField, id_field, note_field, record_field
from inventory.filters import InspectionFilter
from inventory.inspected import present_losses, visible_inspections
from inventory.inspections import Findings
from inventory.lists import INSPECTIONS
from inventory.models import Bridge, Inspection
from inventory.models.inspections import COMPONENTS
from rating.records.losses import FactorAdvice, Track
from workflow import jobs
from workflow.api.ratings import JobSerializer
from workflow.filters import OutlookFilter
from workflow.inspections import add_files, record_inspection
from workflow.lists import OUTLOOKS
from workflow.models import Outlook
from workflow.outlooks import cancel_outlook, start_outlook, visible_outlooks

_NUMBER = "loss"
_LOSSES = f"Each has the keys of a `[[section_loss]]` of the bridge's type, and `{_NUMBER}`, the number that it keeps."


class InspectionSerializer(serializers.ModelSerializer[Inspection]):
    state = serializers.CharField(help_text="`current`, `earlier` or `superseded`.")
    section_loss = serializers.SerializerMethodField(help_text=_LOSSES)
    changes = serializers.ListField(child=serializers.CharField(), help_text="What it changed when it was saved.")
    attachments = serializers.SerializerMethodField()
    recorded_by = PersonField()

    class Meta:
        model = Inspection
        fields = (
            *("id", "bridge", "number", "state", "corrects", "revision", "inspected_on", "inspector", *COMPONENTS),
            *("critical", "notes", "reason", "section_loss", "attachments", "changes", "called_for_rating"),
            *("recorded_by", "recorded_at"),
        )

    def get_section_loss(self, inspection: Inspection) -> list[dict[str, Any]]:
        return [{_NUMBER: number, **entry} for number, entry in inspection.losses.items()]

    def get_attachments(self, inspection: Inspection) -> list[int]:
        return [each.attachment_id for each in inspection.files.all()]


def _condition() -> serializers.IntegerField:
    help_text = "0 to 9, or null for N. Left out: as last time."
    return serializers.IntegerField(required=False, allow_null=True, min_value=0, max_value=9, help_text=help_text)


class FindingsSerializer(Body):
    inspected_on = serializers.DateField()
    inspector = serializers.CharField(max_length=200)
    deck = _condition()
    superstructure = _condition()
    substructure = _condition()
    culvert = _condition()
    section_loss = serializers.ListField(
        child=serializers.DictField(), required=False, help_text=f"All of them. {_LOSSES} Left out: as last time."
    )
    notes = note_field()
    reason = note_field("Needed for a correction, and where a loss is less or gone.")

    def validate_section_loss(self, losses: list[dict[str, Any]]) -> list[tuple[int | None, dict[str, Any]]]:
        numbers = [loss.pop(_NUMBER, None) for loss in losses]
        if wrong := [at for at, number in enumerate(numbers) if number is not None and type(number) is not int]:
            faults: Any = {at: {_NUMBER: ["Give the loss's number, or leave it out."]} for at in wrong}
            raise serializers.ValidationError(faults)
        return list(zip(numbers, losses, strict=True))


class NewInspectionSerializer(FindingsSerializer):
    bridge = id_field()
    started_from = id_field(required=False, help_text="The `id` of the current inspection: refuse if another now is.")


class FilesSerializer(Body):
    photographs = serializers.ListField(child=serializers.FileField(), default=list, help_text="JPEG, PNG or WebP.")
    documents = serializers.ListField(child=serializers.FileField(), default=list)


class Inspections(mixins.RetrieveModelMixin, Endpoint[Inspection]):
    """Inspections. None ever changes: a correction supersedes it."""

    queryset = Inspection.objects.none()
    serializer_class = InspectionSerializer
    filterset_class = InspectionFilter
    listing = INSPECTIONS
    roles = dict.fromkeys(("create", "correct", "files"), (Role.ENGINEER,))

    def rows(self) -> QuerySet[Inspection]:
        return visible_inspections(self.user).prefetch_related("files")

    @extend_schema(request=NewInspectionSerializer, responses={201: InspectionSerializer})
    def create(self, request: Request) -> Response:
        """Record one. If it changes a loss or lowers a condition, the ratings become stale and a draft is queued."""
        body = NewInspectionSerializer.read(request)
        bridge = get_object_or_404(visible_bridges(self.user), pk=body["bridge"])
        found = _findings(body, bridge, bridge.inspection)
        return self.reply(record_inspection(bridge, self.user, found, started_from=body.get("started_from")).pk, 201)

    @extend_schema(request=FindingsSerializer, responses={201: InspectionSerializer})
    @action(detail=True, methods=["post"])
    def correct(self, request: Request, pk: str) -> Response:
        """Supersede it. The correction keeps its files, and the conditions, losses and notes that are left out."""
        wrong, body = self.get_object(), FindingsSerializer.read(request)
        found = _findings(body if "notes" in request.data else body | {"notes": wrong.notes}, wrong.bridge, wrong)
        kept = [each.attachment for each in wrong.files.all()]
        return self.reply(record_inspection(wrong.bridge, self.user, found, corrects=wrong, kept=kept).pk, 201)

    @extend_schema(request={"multipart/form-data": FilesSerializer})
    @action(detail=True, methods=["post"])
    def files(self, request: Request, pk: str) -> Response:
        """Add photographs and documents."""
        inspection, body = self.get_object(), FilesSerializer.read(request)
        sent = [*map(uploads.photograph, body["photographs"]), *map(uploads.document, body["documents"])]
        add_files(inspection, self.user, sent)
        return self.reply(pk)


def _findings(body: dict[str, Any], bridge: Bridge, last: Inspection | None) -> Findings:
    carried = last.losses if last else present_losses(bridge)
    return Findings(
        **{name: body[name] for name in ("inspected_on", "inspector", "notes", "reason")},
        conditions={name: body.get(name, getattr(last, name, None)) for name in COMPONENTS},
        losses=body.get("section_loss", list(carried.items())),
    )


class OutlookSerializer(serializers.ModelSerializer[Outlook]):
    job = JobSerializer()
    outdated = serializers.BooleanField(help_text="The bridge has a later revision or inspection.")
    posting_on = serializers.DateField(
        source="result.posting_on", allow_null=True, help_text="The soonest straight-line estimate, if there is one."
    )

    class Meta:
        model = Outlook
        fields = ("id", "bridge", "revision", "inspection", "method", "analysis", "job", "outdated", "posting_on")


class NewOutlookSerializer(Body):
    bridge = id_field()


class LossesSerializer(serializers.Serializer[Any]):
    inspection = serializers.IntegerField(allow_null=True, help_text="The current one.")
    condition_factor = record_field(FactorAdvice, allow_null=True)
    search = OutlookSerializer(allow_null=True, help_text="Null if none is of the bridge as it stands.")
    tracks = serializers.ListField(child=record_field(Track))


class Outlooks(mixins.RetrieveModelMixin, Endpoint[Outlook]):
    """Searches for the point at which each loss calls for posting. A bridge's `losses` give the answers."""

    queryset = Outlook.objects.none()
    serializer_class = OutlookSerializer
    filterset_class = OutlookFilter
    listing = OUTLOOKS
    roles = dict.fromkeys(("create", "cancel"), (Role.ENGINEER,))

    def rows(self) -> QuerySet[Outlook]:
        return visible_outlooks(self.user)

    def get_object(self) -> Outlook:
        outlook = super().get_object()
        jobs.fail_if_abandoned(outlook.job)
        return outlook

    @extend_schema(request=NewOutlookSerializer, responses={202: OutlookSerializer})
    def create(self, request: Request) -> Response:
        """Search again. An inspection, a rating and an approval each start a search where one is needed."""
        bridge = get_object_or_404(visible_bridges(self.user), pk=NewOutlookSerializer.read(request)["bridge"])
        return self.reply(start_outlook(bridge, self.user).pk, 202)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        """Stop one that is queued or running."""
        cancel_outlook(self.get_object(), self.user)
        return self.reply(pk)
