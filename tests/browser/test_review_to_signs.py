"""From a return to signs in place, each person starting from what the application tells them."""

import hashlib
import io

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.steps import accept_each, assert_accessible, fill, follow, press, region, section, switch_role
from tests.records import photograph

NAME = "<script>=1+1 #set $x$"


def test_return_resubmit_approve_order_and_signs_in_place(installation, demonstration, page):
    page.goto(installation.serve_copy_of(demonstration).address)
    switch_role(page, "Engineer")
    revise_and_submit(page, thickness="15")

    switch_role(page, "Reviewer")
    open_notice(page, "Rating 9 waits for review")
    expect(region(page, "What changed since the rating of record").get_by_role("row", name="Thickness")).to_have_text(
        "Thickness, in.16.515"
    )
    follow(page, "Comment on Thickness")
    page.keyboard.type("Sheet 2 of the plans gives 15 1/2 in.")
    press(page, "Return")  # held back, or the comment would be lost
    expect(page.get_by_label("Comment", exact=True)).to_be_focused()
    press(page, "Add the comment")
    expect(page.get_by_text("Resolve each comment: 1 open.")).to_be_visible()
    assert_accessible(page)
    press(page, "Return")

    switch_role(page, "Engineer")
    open_notice(page, "Rating 9 was returned")
    fill(page, Your_answer="Corrected.")
    press(page, "Resolve")
    expect(region(page, "Comments").get_by_role("heading", level=3)).to_contain_text("Resolved")
    revise_and_submit(page, thickness="15 1/2")

    switch_role(page, "Reviewer")
    open_notice(page, "Rating 10 waits for review")
    expect(region(page, "What changed since it was returned")).to_contain_text("15.5")
    press(page, "Approve")
    expect(page.get_by_role("alert")).to_contain_text("Accept each warning and assumption")
    accept_each(page)
    press(page, "Approve")
    expect(page.get_by_text("This is the rating of record.")).to_be_visible()
    read_the_filed_report(page)

    switch_role(page, "Manager")
    expect(region(page, "What is due").get_by_role("row", name="DEMO-4")).to_contain_text("30 days left")
    open_notice(page, "Rating 10 waits for an order")
    order_and_record_the_signs(page)
    follow(page, "Dashboard")
    expect(page.get_by_role("link", name="0 To post")).to_be_visible()
    page.get_by_role("link", name="2 Posted or restricted").click()
    expect(page.get_by_role("row", name="DEMO-4")).to_contain_text(NAME)

    follow(page, "DEMO-4")
    follow(page, "Audit trail")
    for step in ("Rating 9 returned", "Rating 10 approved; responsible PE", "Order 2 given", "with a photograph"):
        expect(page.get_by_role("row", name=step)).to_have_count(1)


def revise_and_submit(page, thickness):
    follow(page, "Bridges")
    follow(page, "DEMO-4")
    follow(page, "Edit")
    fill(page, Name=NAME)
    fill(section(page, "Plan and elevation"), Thickness=thickness)
    press(page, "Rate")
    fill(page, Responsible_PE="Responsible engineer", Licence_number="TEST-1")
    press(page, "Submit for review")
    expect(page.get_by_role("heading", level=1)).to_have_text(NAME)


def open_notice(page, text):
    page.get_by_role("link", name="Inbox").click()
    page.get_by_role("link", name=text).click()


def read_the_filed_report(page):
    address = page.get_by_role("link", name="Filed report (PDF)").evaluate("link => link.href")
    content = page.request.get(address).body()
    expect(page.locator(".hash")).to_have_text(hashlib.sha256(content).hexdigest())
    text = " ".join(" ".join(sheet.extract_text() for sheet in PdfReader(io.BytesIO(content)).pages).split())
    assert [words in text for words in (NAME, "TEST-1", "Sheet 2 of the plans", "DRAFT")] == [True, True, True, False]


def order_and_record_the_signs(page):
    follow(page, "Give an order")
    page.get_by_label("Other limits").check()
    page.get_by_label("Gross, tons").first.fill("20")
    press(page, "Give the order")
    expect(page.get_by_text("Give the reason: this is stricter than recommended.")).to_be_visible()
    assert_accessible(page)
    fill(page, Reason="The next bridge on the road is posted at 20 tons.")
    press(page, "Give the order")
    expect(region(page, "Order 2").get_by_role("img", name="WEIGHT LIMIT 20 TONS")).to_be_visible()

    follow(page, "Record signs in place")
    page.get_by_label("Photograph").set_input_files(
        {"name": "sign.jpg", "mimeType": "image/jpeg", "buffer": photograph().read()}
    )
    press(page, "Record it")
    expect(region(page, "Status")).to_contain_text("Posted")
    expect(page.get_by_role("img", name="Photograph of")).to_have_js_property("naturalWidth", 64)
