from django.urls import include, path

from spanrate.health import healthz

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("api/v1/", include("workflow.api.urls")),
    path("", include("frontend.entry_urls")),
    path("", include("frontend.urls")),
]
