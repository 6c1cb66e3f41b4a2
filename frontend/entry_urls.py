"""What a bridge's form asks the server while it is being filled in."""

from django.urls import path

from frontend.views import entry

urlpatterns = [
    path("entry/<str:type_name>/catalogue/", entry.catalogue, name="catalogue"),
    path("entry/grid/", entry.read_grid, name="read-grid"),
]
