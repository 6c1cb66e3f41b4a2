"""Plans of a plate rating, and the offer that leads to one."""

import json
import math
from functools import cache
from itertools import pairwise

import numpy as np
import pytest

import rating
from frontend import plans, plots, scales
from frontend.report import write_pdf
from inventory.revisions import create_bridge, revise_bridge
from rating.records.report import Contours, Plan
from tests.frontend.report.reports import pages
from tests.records import example
from tests.workflow.steps import FILES
from workflow.models import RatingRun

OFFER = "Try the plate analysis"
ONE_TRUCK = 'vehicles = ["SU7"]\n'


@cache
def milford_plate():
    return rating.report(rating.parse_bridge(example("milford") + ONE_TRUCK + 'analysis = "plate"\n'))


def plan_of(values, kind="effect"):
    """On a rhombus of side 20 about the origin, from a function of station and offset."""
    grid = np.linspace(-10, 10, 41).tolist()
    contours = Contours(label="", kind=kind, values=[[values(u, y) for y in grid] for u in grid])
    return Plan(
        title="", caption="", stations_ft=grid, offsets_ft=grid, skew_deg=30, contours=contours, shapes=(), point=None
    )


def area(layer):
    """By the shoelace formula. A hole runs the other way round."""
    return abs(sum(x0 * y1 - x1 * y0 for ring in layer.outlines for (x0, y0), (x1, y1) in pairwise(ring))) / 2


def test_the_bands_of_a_cone_are_rings_that_fill_the_plan():
    """Closed form: shearing the plan keeps every area."""
    plan = plan_of(lambda u, y: 9 - math.hypot(u, y))
    filled = {layer.fill: area(layer) for layer in plans.layers(plan) if layer.fill}
    assert sum(filled.values()) == pytest.approx(400)
    ring = next(band for band in scales.bands(plan.contours) if band.low == 2)
    assert filled[ring.colour] == pytest.approx(math.pi * (7**2 - (9 - ring.high) ** 2), rel=0.005)


@pytest.mark.parametrize("lowest", [-40, 0, 0.31, 0.999, 1, 1.4, 300])
def test_a_rating_factor_is_red_only_below_one(lowest):
    found = scales.bands(plan_of(lambda u, y: None if u < -9 else lowest + abs(y), "rating").contours)
    assert found[0].low < lowest <= found[0].high or lowest > found[0].high == found[-1].low
    for band in found:
        red, _, blue = bytes.fromhex(band.colour[1:])
        assert (red > blue) == (band.high <= 1)


@pytest.mark.parametrize("value", [0.0, 7.0, -7.0, None])
def test_a_level_field_is_drawn(value):
    plan = plan_of(lambda u, y: 0.0 if (u, y) == (-10, -10) and value is None else value)
    assert sum(area(layer) for layer in plans.layers(plan) if layer.fill) == pytest.approx(400 * (value is not None))
    json.dumps(plots.plan_plotly(plan), allow_nan=False)


def test_the_plans_agree_with_the_governing_row():
    """Invariant: the contours come from direct solutions, and the row from influence surfaces."""
    report = milford_plate()
    row, by_title = report.rating.ratings[0], {plan.title: plan for plan in report.plans}

    def at_the_ring(title):
        plan = by_title[title]
        assert plan.point == pytest.approx((row.x_ft, row.y_ft))
        along = np.abs(np.subtract(plan.stations_ft, row.station_ft)).argmin()
        return plan.contours.values[along][np.abs(np.subtract(plan.offsets_ft, row.y_ft)).argmin()]

    assert row.loaded_lanes == 2
    assert 1.25 * at_the_ring("Dead-load moment") == pytest.approx(row.dead_load, rel=1e-4)
    assert row.live_load_factor * 1.33 * at_the_ring("Live-load moment") == pytest.approx(row.live_load, rel=1e-4)
    assert at_the_ring("Influence surface") == max(map(max, by_title["Influence surface"].contours.values))
    wheels = [shape for shape in by_title["Rating factor"].shapes if shape.closed]
    assert len(wheels) == 2 * sum(len(truck.axles_kip) for truck in row.trucks)


def test_the_pdf_has_the_plans_the_convergence_table_and_the_strips():
    text = " ".join(pages(write_pdf(milford_plate())))
    titles = ["Rating factor", "Influence surface", "Dead-load moment", "Live-load moment", "Mesh"]
    assert [plan.title for plan in milford_plate().plans] == titles
    for part in (*titles, "nine-node elements", "Mesh convergence", "1 ft, rating", "Every check: By strips"):
        assert part in text


def test_a_posting_by_strips_offers_the_plate_and_one_click_shows_both(
    client, engineer, rated, django_capture_on_commit_callbacks
):
    strips = rated(create_bridge(example("milford") + ONE_TRUCK, engineer).revision)
    client.force_login(engineer)
    assert OFFER in client.get(strips.get_absolute_url()).text
    with django_capture_on_commit_callbacks(execute=True):
        clicked = client.post(f"{strips.bridge.get_absolute_url()}rate/", {"way": "LRFR plate", "beside": strips.pk})
    both, plate = client.get(clicked.url, follow=True), RatingRun.objects.get(analysis="plate")
    assert both.context["runs"] == [strips, plate]
    assert [line.values for line in both.context["comparison"].inputs] == [("strip", "plate")]
    assert "transverse bottom bars are not given" in both.text
    again = client.get(strips.get_absolute_url()).text
    assert (OFFER in again, "See both side by side" in again) == (False, True)
    assert OFFER not in client.get(plate.get_absolute_url()).text


def test_the_plate_is_offered_only_where_it_can_be_taken_up(client, engineer, reviewer, rated, milford):
    def offered(run, user=engineer):
        client.force_login(user)
        return OFFER in client.get(run.get_absolute_url()).text

    posted = rated(milford)
    assert (offered(posted), offered(posted, reviewer)) == (True, False)
    clear = rated(revise_bridge(milford.bridge, FILES["clear"], engineer).revision)
    assert (offered(clear), offered(posted)) == (False, False)


def test_the_offer_says_when_the_skew_needs_the_check_in_all_directions():
    skewed = rating.parse_bridge(example("bradford").replace("skew_deg = 0", "skew_deg = -20.5") + ONE_TRUCK)
    assert "only with its check in all directions" in rating.report(skewed).refinement.message
