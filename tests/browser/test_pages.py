"""The demonstration's pages: what only a browser can show."""

from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

from rating.bridges import EXAMPLES
from tests.browser.steps import (
    add_row,
    assert_accessible,
    fill,
    follow,
    press,
    region,
    section,
    start_form,
    switch_role,
)
from tests.servers import Installation


@pytest.fixture(scope="module")
def address(browser, demonstration, tmp_path_factory):
    with ExitStack() as cleanup:
        yield Installation(tmp_path_factory.mktemp("pages"), cleanup).serve_copy_of(demonstration).address


@pytest.fixture
def engineers_page(page, address):
    page.goto(address)
    press(page, "Engineer")
    return page


def test_the_drawing_follows_the_typing(engineers_page):
    page, drawing = engineers_page, engineers_page.get_by_label("Drawing")
    start_form(page, "Concrete slab")
    expect(drawing.locator("text")).to_have_text(["?"] * 4)
    fill(page, Spans="20, 27'-4 1/2\"", Width="not yet")
    expect(drawing.locator("text")).to_have_text(["20'-0\"", "27'-4 1/2\"", "?", "?", "?"])
    fill(page, Face="Bottom", Size="8", Spacing="6", Clear_cover="1 1/2")
    expect(drawing).to_contain_text('Bottom: No. 8 at 6", 1.5" clear')
    page.get_by_role("button", name="Remove this bar layer").click()
    expect(drawing).not_to_contain_text("No. 8")


def test_lists_follow_the_product_and_vehicles_follow_the_agency(engineers_page):
    page = engineers_page
    start_form(page, "Metal culvert")
    fill(page, Corrugation="3 × 1 pipe", Gauge="8 (0.168 in.)")
    expect(page.get_by_label("Bolts per foot")).to_be_hidden()
    fill(page, Material="Aluminum")
    expect(page.get_by_label("Gauge").locator("option:checked")).to_have_text("8 (0.164 in.)")
    expect(page.get_by_label("Corrugation")).not_to_contain_text("6 × 2")
    fill(page, Method="LFR", Agency_profile="MassDOT")
    ticked = page.locator(".vehicles label:has(:checked)")
    expect(ticked).to_have_text(["HS20", "H20", "TYPE3", "TYPE3S2", "SU4", "SU5", "SU6", "SU7", "EV2", "EV3"])


def test_an_error_sits_at_its_field_in_an_added_row_and_keeps_what_was_typed(engineers_page):
    page = engineers_page
    start_form(page, "Metal culvert")
    fill(page, Bridge_number="7", Name="Brook", Shape="Round", Span="8'-6\"", Least_fill="3", Method="LRFR")
    fill(page, Corrugation="6 × 2 plate", Gauge="12 (0.109 in.)")
    add_row(section(page, "Inspection"), "loss")
    fill(add_row(section(page, "Inspection"), "loss"), Thickness_left="7/32")
    press(page, "Rate")
    faulty = page.locator("[aria-invalid=true]")
    expect(faulty).to_have_value("7/32")
    expect(faulty).to_have_accessible_description(
        "More than the as-built thickness. Give at most 0.109 in., or check the gauge."
    )
    expect(page.get_by_label("Span, ft")).to_have_value("8'-6\"")
    expect(page.get_by_label("Gauge")).to_have_value("12")
    assert_accessible(page)


def test_an_unlisted_corrugation_is_typed_beside_the_makers_values(engineers_page):
    page = engineers_page
    start_form(page, "Metal culvert")
    fill(page, Bridge_number="8", Name="Brook", Shape="Round", Span="4", Least_fill="3", Method="LRFR")
    fill(page, Corrugation="Other: type its name…")
    fill(page, Corrugation="1-1/2x1/4", Plate_thickness="0.064", Seam="Helical")
    fill(page, **{"Maker's wall area": "0.761", "Maker's radius of gyration": "0.0832"})
    page.get_by_role("button", name="Save without rating").dblclick()
    expect(page.get_by_text("Saved as revision 1.")).to_be_visible()
    expect(page.get_by_role("region", name="Structure")).to_contain_text("1-1/2x1/4 corrugation")


def test_what_was_typed_outlasts_being_signed_out(engineers_page, address):
    page, other_tab = engineers_page, engineers_page.context.new_page()
    page.goto(f"{address}/bridges/5/edit/")
    other_tab.goto(address)
    press(other_tab, "Sign out")
    fill(page, Least_fill="9'-6\"")
    press(page, "Save without rating")
    expect(page.get_by_role("heading", name="You are signed out")).to_be_visible()
    press(other_tab, "Engineer")
    press(page, "Send it again")
    expect(page.get_by_role("region", name="Structure")).to_contain_text("under 9.5 ft of fill")


def test_search_narrows_the_list_as_it_is_typed(engineers_page):
    fill(engineers_page, Number_or_name="milf")
    expect(engineers_page.locator("tbody tr")).to_have_count(1)
    engineers_page.reload()
    expect(engineers_page.locator("tbody tr")).to_contain_text("Milford")


def test_a_downloaded_file_uploads_as_the_same_bridge(engineers_page):
    page = engineers_page
    follow(page, "DEMO-4")
    with page.expect_download() as download:
        follow(page, "Download file")
    assert download.value.path().read_bytes() == (EXAMPLES / "milford.toml").read_bytes()
    follow(page, "Bridges")
    follow(page, "Upload files")
    page.get_by_label("Bridge files").set_input_files(download.value.path())
    press(page, "Upload")
    expect(page.locator("tbody tr")).to_contain_text("Unchanged")


def test_two_methods_are_compared_and_one_is_adopted(engineers_page, address):
    page = engineers_page
    page.goto(f"{address}/ratings/6/")
    press(page, "Rate by LFR, strip")
    follow(page, "Compare side by side")
    expect(region(page, "What differs").get_by_role("row", name="Method")).to_have_text("MethodLRFRLFR")
    assert_accessible(page)
    follow(page, "Submit rating 6…")
    press(page, "Submit for review")
    expect(region(page, "Review")).to_contain_text("Submitted by")


def test_a_what_ifs_input_is_found_by_keyboard_and_its_rating_is_plotted(engineers_page, address):
    page = engineers_page
    page.goto(f"{address}/bridges/3/what-if/")
    expect(page.get_by_label("Find an input")).to_be_focused()
    page.keyboard.type("thickness lost\n")
    expect(page.get_by_role("radio")).to_be_checked()
    expect(region(page, "Range")).to_contain_text("Today: 30")
    expect(page.get_by_label("To, %")).to_have_attribute("placeholder", "80")
    assert_accessible(page)
    press(page, "Run the what-if")
    expect(region(page, "Plots").locator(".plot .scatterlayer .trace").first).to_be_attached(timeout=60_000)
    expect(region(page, "Trials").locator("tbody tr").last).to_contain_text("80")
    assert_accessible(page)


def test_the_dashboards_marks_and_filters_lead_to_their_bridges(page, address):
    page.goto(address)
    switch_role(page, "Manager")
    expect(page.locator(".map")).to_contain_text("Pennsylvania")
    fill(page, District="North")
    press(page, "Filter")
    expect(page.locator(".map .scatterlayer .point")).to_have_count(3)
    expect(page.locator(".map")).to_contain_text("Penobscot")
    click_mark(region(page, "Rating factors by type").locator(".bars .trace:nth-child(2) .point").last)
    expect(page.locator("tbody tr td:first-child")).to_have_text(["DEMO-2", "DEMO-4"])
    assert "district=North" in page.url
    page.go_back()
    click_mark(page.locator(".map .scatterlayer .point").last)
    expect(page.get_by_role("heading", level=1)).to_have_text("Milford Bridge 2070")


def click_mark(mark):
    """Plotly takes clicks on a layer above its marks, and only on one that it has seen the pointer over."""
    mark.hover(force=True)
    expect(mark.page.locator(".hovertext")).to_be_visible()
    mark.click(force=True)


def test_a_token_is_made_and_the_api_reference_works_offline(engineers_page, address):
    page = engineers_page
    page.get_by_role("link", name="My account").click()
    fill(page, What_it_is_for="A script")
    press(page, "Make a token")
    assert_accessible(page)
    secret = page.locator("#secret").inner_text()
    follow(page, "API reference")
    page.get_by_text("/api/v1/accounts/me/").click()
    press(page, "Try it out")
    press(page, "Execute")
    expect(page.locator(".live-responses-table")).to_contain_text('"username": "engineer"')
    assert page.request.get(f"{address}/api/v1/bridges/", headers={"Authorization": f"Bearer {secret}"}).ok


PAGES = {
    "Engineer": """bridges/ bridges/new/ bridges/upload/ bridges/6/ bridges/6/edit/ bridges/2/revisions/1/ ratings/
        bridges/2/location/ bridges/2/change/ ratings/1/ ratings/2/ ratings/6/working/0/0/ me/ inbox/""",
    "Reviewer": "queue/ ratings/1/review/ ratings/2/review/ profiles/AASHTO/",
    "Manager": """dashboard/ bridges/2/ bridges/2/posting/ bridges/4/posting/order/ orders/ orders/1/signs-missing/
        orders/1/rescind/ deadlines/ trail/?bridge=2""",
    "Administrator": "accounts/ accounts/1/ profiles/ profiles/MassDOT/extend/ vehicles/ vehicles/edit/ api/v1/docs/",
}


@pytest.mark.parametrize("role", PAGES)
def test_each_page_is_accessible_and_fits_a_tablet(page, address, role):
    page.set_viewport_size({"width": 768, "height": 1024})
    page.goto(address)
    switch_role(page, role)
    for path in PAGES[role].split():
        assert page.goto(f"{address}/{path}").ok, path
        for drawn_by_script in page.locator(".plot, .map, #api").all():
            expect(drawn_by_script.locator("svg").first).to_be_attached()
        assert page.evaluate("document.documentElement.scrollWidth") <= 768, path
        assert_accessible(page)


def test_one_click_rates_a_posted_slab_as_a_plate_and_draws_its_plans(engineers_page, address):
    page = engineers_page
    page.goto(f"{address}/ratings/4/")
    press(page, "Try the plate analysis")
    expect(page.get_by_role("heading", name="Ratings side by side")).to_be_visible()
    expect(region(page, "Rating 4")).to_contain_text("Post at 37 tons")
    plate = page.locator("section", has_text="LRFR, plate ·")
    expect(plate).to_contain_text("No posting required")
    plate.get_by_role("link").first.click()
    expect(page.get_by_role("heading", name="Mesh convergence")).to_be_visible()
    plan = page.get_by_role("figure").filter(has_text="Dead-load moment")
    expect(plan.locator(".shapelayer path").first).to_be_visible()
    plan.locator(".nsewdrag").hover(force=True)
    expect(plan.locator(".hovertext")).to_contain_text("ft")
    assert_accessible(page)
