"""An inspection finds a corroded end on a rated bridge."""

import re

from playwright.sync_api import expect

from tests.browser.steps import assert_accessible, fill, follow, press, region, section, switch_role, table_row
from tests.records import photograph


def test_a_corroded_end_makes_the_rating_stale_and_a_lower_draft_recommends_posting(installation, demonstration, page):
    page.goto(installation.serve_copy_of(demonstration).address)
    switch_role(page, "Engineer")
    follow(page, "DEMO-11")
    follow(page, "Inspections")
    expect(region(page, "Loss 1")).to_contain_text("A straight line fitted to the 3 readings")
    expect(region(page, "Loss 1").locator(".plot .point")).to_have_count(3)
    assert_accessible(page)

    follow(page, "New inspection")
    page.locator("[data-place]", has_text="Girder 4 at support 4").click()
    end = section(page, "Section loss").locator("fieldset.row").last
    expect(end.get_by_label("Support", exact=True)).to_have_value("4")
    page.keyboard.type("1/2")  # the pick leaves the cursor in the thickness
    fill(end, Stiffener_width_left="2 1/2")
    fill(page, Inspector="Team leader", Superstructure="5 Fair")
    picture = {"name": "end.jpg", "mimeType": "image/jpeg", "buffer": photograph().read()}
    page.get_by_label("Photographs").set_input_files(picture)
    expect(page.get_by_role("complementary").get_by_text(re.compile("Girder 4.*support 4")).first).to_be_visible()
    press(page, "Save the inspection")

    thickness = end.get_by_label(re.compile("^Thickness left"))
    expect(thickness).to_have_accessible_description(re.compile("More than the web as built"))
    assert_accessible(page)
    thickness.fill("1/4")
    press(page, "Save the inspection")

    expect(region(page, "Ratings")).to_contain_text("The rating of record is stale")
    recommendations = table_row(page, "Ratings", "Recommendation").get_by_role("cell")
    expect(recommendations).to_have_text(["No posting required", "No posting required", re.compile(r"^Post .*tons")])
    factors = table_row(page, "Ratings", "Rating factor").locator("strong").all_inner_texts()
    of_record, as_built, as_inspected = map(float, factors)
    assert as_inspected < 1 < of_record < as_built
    expect(table_row(page, "Ratings", "From").get_by_role("cell")).to_contain_text(["Stale", "Draft", "Draft"])
    expect(region(page, "Ratings")).to_contain_text("Rate the bridge by")
    expect(page.get_by_role("button", name="Adopt 0.95 and rate")).to_be_visible()
    expect(page.get_by_role("link", name="end.jpg")).to_be_visible()
