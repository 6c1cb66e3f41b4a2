"""A rib arch, from its plans and a spreadsheet to its rating and its interaction diagrams."""

from playwright.sync_api import expect

from tests.browser.steps import PASSWORD, assert_accessible, fill, press, section, start_form

# Span VII of the Bibb Graves Bridge, from Le and Stallings (2014), ALDOT report 930-858, with one kind of column.
STATIONS = """Table 7: rib sections

DEPTH (in)\tx_ft\tSteel, bottom\tTop steel (in²)\tTop inset\tBottom inset\tSheet
31.1\t-20'-0"\t4.81\t4.81\t2.94\t3\tS-4
20.8\t-15\t4.81\t4.81\t2.94\t3\tS-4
16.4\t"-6'-3\"\"\"\t4.81\t3.53\t2.88\t2.9\tS-4
\t\t\t\t\t\t
16.8\t2.5\t4.81\t3.53\t2.88\t2.9\tS-5
17.4\t11.25\t4.81\t3.53\t2.94\t2.9\tS-5
27.4\t20\t4.81\t4.81\t2.94\t3\tS-5
"""
FRAMES = """column_4\t-15\tTYPICAL\tpair\tno
column_5\t-6.25\ttypical\tPair\tTRUE
column_6\t2.5\ttypical\tpair\tx
column_7\t11'-3"\ttypical\tpair\tyes
"""


def paste(page, cell, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text.replace("\n", "\r\n"))
    page.get_by_label(cell, exact=True).press("ControlOrMeta+V")


def values(table, heading):
    return table.get_by_label(f"{heading},").evaluate_all(
        "cells => cells.map((cell) => (cell.type === 'checkbox' ? cell.checked : cell.value))"
    )


def test_a_rib_arch_is_typed_pasted_and_rated(installation, page):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    sign_in_as_engineer(page, installation.serve().address)
    start_form(page, "Concrete rib arch")
    fill(page, Bridge_number="AL-VII", Name="Bibb Graves Bridge, Span VII", Span="40", Rise="15.79", Method="LFR")
    fill(section(page, "Materials"), Concrete="3", Bars="33")
    fill(section(page, "Ribs"), Rib_offsets="-16 16", Width="4'")
    fill(section(page, "Deck"), Roadway="27", Slab_thickness="7 1/2", Deck_level="21.38", Deck_ends="-24, 20")
    paste_stations(page)
    describe_beams_and_paste_frames(page)
    page.locator(".vehicles :checked:not([value=HS20])").evaluate_all("boxes => boxes.forEach((box) => box.click())")

    press(page, "Rate")
    faulty = page.locator("[aria-invalid=true]")
    expect(faulty).to_have_accessible_name("Inset, in., post 1")
    expect(faulty).to_have_accessible_description("Puts the bars past mid-depth, 7 in. Measure from the nearer face.")
    assert_accessible(page)
    page.set_viewport_size({"width": 768, "height": 1024})
    assert page.evaluate("document.documentElement.scrollWidth") <= 768
    page.set_viewport_size({"width": 1280, "height": 900})
    faulty.fill("2 3/8")
    press(page, "Rate")
    expect(page.get_by_role("region", name="Ratings").first).to_contain_text("HS20")
    open_diagrams(page)


def open_diagrams(page):
    elevation, panel = page.get_by_role("region", name="Elevation"), page.get_by_role("dialog")
    elevation.locator("[data-address]", has_text="Rib at column 6, x = 2.50 ft").click()
    expect(panel.get_by_role("heading")).to_have_text("Rib at column 6, x = 2.50 ft")
    diagram = panel.locator("figure", has_text="Interaction diagram")
    expect(diagram.locator(".scatterlayer .trace")).to_have_count(5)
    shown_rf = panel.locator(".factor", has_text="Axial flexure").locator("strong").inner_text()
    expect(diagram.locator(".legend")).to_contain_text(f"Crossing, RF {shown_rf}")
    expect(panel.locator(".elevation text")).to_contain_text(["32"])  # an axle of the truck, in place
    expect(panel.locator("figure", has_text="Influence of a load on moment").locator(".trace")).to_have_count(1)
    assert_accessible(page)
    panel.get_by_role("link", name="Next").press("Enter")
    expect(panel.get_by_role("heading")).to_have_text("Rib, x = 2.55 ft")
    page.keyboard.press("Escape")
    elevation.get_by_role("link", name="Column 4 inner").press("Enter")
    expect(panel.get_by_role("heading")).to_contain_text("Column 4 inner")
    expect(diagram.locator(".scatterlayer .trace")).to_have_count(5)


def sign_in_as_engineer(page, address):
    """On an empty installation, which starts in a fraction of the demonstration's time."""
    page.goto(address)
    fill(page, Username="founder", Password=PASSWORD, Password_again=PASSWORD)
    press(page, "Make the account")
    page.goto(f"{address}/accounts/1/")
    page.get_by_label("Engineer:").check()
    press(page, "Save")


def paste_stations(page):
    stations = section(page, "Rib stations")
    paste(page, "x, ft, rib station 1", "0\t1\n" * 201)
    expect(stations.get_by_role("status")).to_contain_text("Nothing was pasted: it would make 201 rows")
    paste(page, "x, ft, rib station 1", STATIONS)
    for said in ("Pasted 6 rib stations", "1 empty row", "“Table 7: rib sections”", "no column to go to: “Sheet”"):
        expect(stations.get_by_role("status")).to_contain_text(said)
    assert values(stations, "x") == ["-20'-0\"", "-15", "-6'-3\"", "2.5", "11.25", "20"]
    assert values(stations, "Top steel") == ["4.81", "4.81", "3.53", "3.53", "3.53", "4.81"]
    expect(page.get_by_label("Drawing")).to_contain_text('Rib 16.4" to 31.1" deep')


def describe_beams_and_paste_frames(page):
    beam, frames = section(page, "Floor beams"), section(page, "Frames")
    fill(beam, Name="typical", Length="36", Width="18", Depth="40", Bottom_steel="14.14", Bottom_inset="4.22")
    press(beam, "Add stirrup zone")
    paste(page, "Area of all legs, in², stirrup zone 1", "0.884\t18\t6.5\n0.884\t9\t\n")
    paste(page, "Name, post 1", "pair\t15\t14\t4\t11\t±1.042")
    paste(page, "Name, frame 1", FRAMES)
    assert values(frames, "Outer post cracked") == [False, True, True, True]
    fill(beam, Name="main")
    page.keyboard.press("Tab")
    assert values(frames, "Floor beam") == ["main"] * 4
    expect(page.get_by_label("Drawing")).to_contain_text("column_7")
