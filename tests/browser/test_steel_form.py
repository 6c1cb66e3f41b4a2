"""A steel girder bridge, from its plans and an inspector's sheets to its file."""

import tomllib

from playwright.sync_api import expect

from tests.browser.steps import add_row, assert_accessible, fill, press, section, start_form
from tests.browser.test_arch_form import paste, sign_in_as_engineer

TWO_GRIDS = b"North\n,1,5\n1,0.1,0.2\n\nSouth\n,1,5\n1,0.3,0.4\n"


def test_a_steel_bridge_is_typed_with_a_picked_shape_and_a_grid(installation, page):
    """Colrain girder 4, from Knickle (2020), with invented readings."""
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    sign_in_as_engineer(page, installation.serve().address)
    start_form(page, "Steel girders")
    fill(page, Bridge_number="C-18", Name="Colrain", Method="LRFR", Deck_thickness="6 1/2", Bearing_length="12")
    fill(page, Spans="50", Number_of_girders="7", Girder_spacing="5", Overhang="1.46", Roadway_width="30")
    pick_shape(page)
    fill(section(page, "Girder lines"), Girders="2-6", Section="beam")
    loss = add_row(section(page, "Section loss"), "loss")
    fill(loss, Girder="Girder 4", Element="Web", Band_height="junk")
    fill(loss, Element="Beam end", Support="1")
    expect(loss.get_by_label("Band height")).to_be_hidden()
    enter_grid(page, loss)
    expect(page.locator("#drawing")).to_contain_text("Girder 4, support 1: web left")

    press(page, "Save without rating")
    too_thick = page.get_by_label("Reading at x 9, y 3")
    expect(too_thick).to_have_attribute("aria-invalid", "true")
    assert_accessible(page)
    too_thick.fill("9/16")
    press(page, "Save without rating")
    saved = tomllib.loads(
        page.request.get(page.get_by_role("link", name="Download file").evaluate("a => a.href")).text()
    )
    assert saved["structure"]["sections"]["beam"]["k_in"] == 1.618
    assert saved["structure"]["girder_lines"][0]["girders"] == [2, 3, 4, 5, 6]
    [end] = saved["section_loss"]
    assert (end["grid_x_in"], end["grid_y_in"]) == ([1, 5, 9], [1, 3])
    assert end["readings_in"] == [[0, 0.4375, 0.45], [0.3, 0.4, 0.5625]]


def pick_shape(page):
    steel = section(page, "Steel sections")
    shape, depth = steel.get_by_label("Shape", exact=True), steel.get_by_label("Depth")
    fill(steel, Name="beam", Shape="w36x150")
    shape.press("Tab")
    expect(depth).to_have_value("35.84")  # the least of its editions
    shape.fill("33 WF 125")
    expect(depth).to_have_value("")  # or the new name would keep the old dimensions
    expect(page.get_by_role("option", selected=True, name="33WF125")).to_be_visible()
    shape.press("ArrowDown")
    shape.press("Enter")
    expect(depth).to_have_value("33")


def enter_grid(page, loss):
    paste(page, "Paste a grid with its x and y", "Girder 4\ny \\ x\t1\t5\n1\thole\t0.2\n3\t0.3\t0.4\n")
    low = loss.get_by_label("Reading at x 5, y 1")
    expect(low).to_have_value("0.2")

    loss.locator("[type=file]").set_input_files({"name": "ends.csv", "mimeType": "text/csv", "buffer": TWO_GRIDS})
    loss.get_by_label("Grid to take from ends.csv").select_option(label="rows 6 to 7, South")
    expect(low).to_have_value("0.4")
    press(loss, "Undo")

    press(loss, "Add a line of x")
    page.keyboard.type("9")
    paste(page, "Reading at x 9, y 3", "0.6\n0.45\n")
    for key in ("ArrowDown", "ArrowLeft"):
        page.keyboard.press(key)
    page.keyboard.type("7/16")
    expect(low).to_have_value("7/16")
