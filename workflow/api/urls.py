from typing import Any

from django.urls import path, re_path
from drf_spectacular.views import SpectacularAPIView
from rest_framework.routers import DefaultRouter

from inventory.api import accounts, attachments, cores, practice, revisions
from inventory.api.errors import no_such_address
from inventory.api.parts import Endpoint
from workflow.api import bridges, comments, deadlines, inspections, orders, ratings, studies

_ENDPOINTS: dict[str, type[Endpoint[Any]]] = {
    "bridges": bridges.Bridges,
    "revisions": revisions.Revisions,
    "inspections": inspections.Inspections,
    "outlooks": inspections.Outlooks,
    "ratings": ratings.Ratings,
    "what-ifs": studies.Studies,
    "comments": comments.Comments,
    "orders": orders.Orders,
    "attachments": attachments.Attachments,
    "deadlines": deadlines.Deadlines,
    "dashboard": bridges.Dashboard,
    "notices": deadlines.Notices,
    "events": revisions.Events,
    "profiles": practice.Profiles,
    "vehicles": practice.Vehicles,
    "accounts": accounts.Accounts,
    "tokens": accounts.Tokens,
}

_router = DefaultRouter()
_router.include_format_suffixes = False
for _name, _endpoint in _ENDPOINTS.items():
    _router.register(_name, _endpoint, basename=_name)

app_name = "api"
urlpatterns = [
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path("cores/", cores.Cores.as_view(), name="cores"),
    *_router.urls,
    re_path(r"^(?!docs/?$)", no_such_address, name="unknown"),  # the reference is a page
]
