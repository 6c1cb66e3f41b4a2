"""The core-strength calculator."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from inventory.api.parsing import Json
from inventory.api.parts import Body
from rating.provisions.cores import core_working
from rating.records.base import Record
from rating.records.working import Step


class CoresSerializer(Body):
    strengths_ksi = serializers.ListField(
        child=serializers.FloatField(), help_text="Of each core, corrected for its diameter, length and moisture."
    )


class CoreStrength(Record):
    equivalent_fc_ksi: float
    steps: list[Step]


class Cores(APIView):
    parser_classes = [Json]
    http_method_names = ["post"]

    @extend_schema(request=CoresSerializer, responses=CoreStrength)
    def post(self, request: Request) -> Response:
        """The equivalent specified strength of cores, by ACI 562-13 6.4.3. Nothing is stored."""
        steps = core_working(CoresSerializer.read(request)["strengths_ksi"])
        return Response(CoreStrength(equivalent_fc_ksi=steps[-1].value, steps=steps).model_dump(mode="json"))
