"""The rated elevation and its diagrams, on pages and in the PDF."""

import io
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

from frontend import section_figures
from frontend.elevations import ElevationView
from frontend.report.document import write_pdf
from inventory.revisions import create_bridge
from rating.formatting import rating_factor
from tests.support import CASES
from workflow import tasks
from workflow.models import RatingRun
from workflow.runs import start_rating

TRUCK = '<b>&"truck'
HTMX = {"HX-Request": "true"}


@pytest.fixture
def run(engineer, client):
    text = (CASES / "filled-arch" / "doans-creek-fixed.toml").read_text(encoding="utf-8")
    text = text.replace('["HS20"]', f"['H15', '{TRUCK}']")
    text += f"[[vehicle]]\nname = '{TRUCK}'\ncategory = 'legal'\naxles_kip = [61]\n"
    started = start_rating(create_bridge(text, engineer).revision, engineer)
    tasks.rate(started.job_id)
    client.force_login(engineer)
    return RatingRun.objects.get(pk=started.pk)


def test_pages_show_each_section_for_each_vehicle_and_keep_names_as_text(run, client):
    drawn, address = run.result.report.elevation, run.get_absolute_url()
    page = client.get(address).text
    assert (drawn.deciding, page.count(f'data-address="{address}sections/1/')) == (1, len(drawn.zones))
    assert TRUCK not in page
    other = client.get(f"{address}elevation/?vehicle=0", headers=HTMX).text
    assert f"{address}sections/0/60/" in other
    assert f"{address}sections/1/60/" in client.get(f"{address}elevation/?vehicle=²", headers=HTMX).text
    for headers in (HTMX, {}):
        section = client.get(f"{address}sections/1/60/", headers=headers).text
        assert "Crown, 5.75 ft" in section
        assert f"Crossing, RF {rating_factor(drawn.zones[60].readings[1].ray.rf, 3)}" in section
        assert "61 kip at" in section
        assert TRUCK not in section
    assert [client.get(f"{address}sections/{beyond}/").status_code for beyond in ("2/0", "0/121")] == [404, 404]


def test_the_drawing_and_the_pdf_mark_what_fails(run):
    report = run.result.report
    drawn, lowest = report.elevation, report.elevation.lowest_zone(1)
    shapes = ElementTree.fromstring(ElevationView(drawn, 1, lowest).svg()).iterfind(".//{*}path[{*}title]")
    reds = [int(shape.get("fill")[1:3], 16) > int(shape.get("fill")[5:], 16) for shape in shapes]
    assert reds == [zone.readings[1].lowest_rf < 1 for zone in drawn.zones]
    assert set(reds) == {False, True}

    zone, deciding = drawn.zones[lowest], report.rating.ratings[report.rating.posting.governing_row]
    whole, close_up, *_ = section_figures.figures(drawn, zone, zone.readings[1])
    crossing = abs(whole.series[-1].x[0]), whole.series[-1].y[0]
    assert crossing == pytest.approx((deciding.capacity, deciding.thrust.at_capacity), abs=1e-3)
    assert close_up.y_range[0] < crossing[1] < close_up.y_range[1] < max(whole.series[0].y)

    text = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(write_pdf(report))).pages)
    for words in (f"1. {zone.name}", f"Crossing, RF {rating_factor(deciding.rf, 3)}", "Envelope of factored thrust"):
        assert words in text
