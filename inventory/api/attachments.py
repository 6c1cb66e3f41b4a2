"""Stored files."""

from django.db.models import QuerySet
from django.http import FileResponse
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request

from inventory.access import in_reach
from inventory.api.parts import FILE, Endpoint
from inventory.downloads import attachment_response
from inventory.filters import ByBridge
from inventory.lists import ATTACHMENTS
from inventory.models import Attachment


class AttachmentSerializer(serializers.ModelSerializer[Attachment]):
    class Meta:
        model = Attachment
        fields = ("id", "bridge", "name", "media_type", "size_bytes", "sha256")


class Attachments(mixins.RetrieveModelMixin, Endpoint[Attachment]):
    """Photographs, documents and filed reports."""

    queryset = Attachment.objects.none()
    serializer_class = AttachmentSerializer
    filterset_class = ByBridge
    listing = ATTACHMENTS

    def rows(self) -> QuerySet[Attachment]:
        return Attachment.objects.select_related("bridge").filter(in_reach(self.user))

    @extend_schema(responses={(200, "*/*"): FILE})
    @action(detail=True)
    def content(self, request: Request, pk: str) -> FileResponse:
        """The file, checked against its hash."""
        return attachment_response(self.get_object())
