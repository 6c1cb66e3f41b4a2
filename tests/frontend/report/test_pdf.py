"""What the PDF says, read back from its text."""

import io
import tomllib

import pytest
from pypdf import PdfReader

import rating
from frontend.report import write_pdf
from rating.bridges import validate_bridge
from rating.records.report import Column, Table
from rating.records.working import Operation, Variable
from tests.frontend.report.reports import APPROVED, EXAMPLES, REVIEWER, changed, example, first_page, pages

PAGE_WIDTH_PT, MARGIN_PT = 612, 50


def example_data(name):
    return tomllib.loads((EXAMPLES / f"{name}.toml").read_text(encoding="utf-8"))


def printed(report, sign_off=None):
    return " ".join(pages(write_pdf(report, sign_off)))


def unspaced(text):
    return "".join(text.split())


def rightmost_text_pt(pdf):
    starts = []

    def visit(text, page_matrix, text_matrix, *_):
        if text.strip():
            starts.append(page_matrix[4] + text_matrix[4] * page_matrix[0])

    for page in PdfReader(io.BytesIO(pdf)).pages:
        page.extract_text(visitor_text=visit)
    return max(starts)


@pytest.mark.parametrize("name", sorted(path.stem for path in EXAMPLES.glob("*.toml")))
def test_every_example_has_a_one_page_summary_and_all_its_parts(name):
    report = example(name)
    result = report.rating
    summary, *rest = pages(write_pdf(report))
    for part in (result.name, result.id, result.posting.headline, "Responsible PE", result.engine_version):
        assert part in summary
    assert all(row.vehicle in summary for row in result.ratings)
    assert all(sign.legend in summary for sign in result.posting.signs if not sign.alternative)
    parts = [
        *(each.title for each in (*report.drawing, *report.figures, *report.tables, *result.findings)),
        *(step.article for steps in report.working(result.posting.governing_row).values() for step in steps),
        *result.not_rated,
        *result.unconfirmed,
        *report.references,
    ]
    body = unspaced("".join(rest))
    assert [part for part in parts if unspaced(part) not in body] == []


def test_no_word_is_broken_in_a_table_of_many_columns():
    row = ("A long name " * 4, "Web crippling", *["123.4"] * 6, "A long finding " * 4)
    wide = Table(title="Ends", caption="", columns=tuple(Column(heading=f"C{n}") for n in range(9)), rows=(row,))
    assert "Web crippling" in printed(changed(example("milford"), tables=(wide,)))


@pytest.mark.parametrize("sign_off", [None, changed(APPROVED, approved=None)], ids=["no sign-off", "submitted"])
def test_every_page_is_a_draft_until_approved(sign_off):
    texts = pages(write_pdf(example("atwater-avenue"), sign_off))
    assert "Not a rating of record" in texts[0]
    assert "minimum cover not met" in texts[0]
    for number, text in enumerate(texts, 1):
        assert text.count("DRAFT") >= 2  # the header and the watermark
        assert f"Page {number} of {len(texts)}" in text


def test_an_approved_report_names_who_signed_and_what_they_accepted():
    texts = pages(write_pdf(example("atwater-avenue"), APPROVED))
    assert all("DRAFT" not in text and "Rating 7, revision 3" in text and "DEMO-1" in text for text in texts)
    for part in (
        "No posting, with an accepted reservation",
        "County Hampshire",
        "Prepared Demonstration engineer 9 Mar 2026",
        f"Reviewed and approved {REVIEWER} 11 Mar 2026",
        "Responsible PE Demonstration PE Licence PE-0000",
        "MassDOT profile",
    ):
        assert part in texts[0]
    body = " ".join(texts[1:])
    for part in (
        "Assumed (comparable): From the 1952",
        "Measured: Boring B-1",
        "The crown shows no distress.",
        "Agrees with the field sketch.",
        "Resolved comment: Fill",
        "At the gutter line.",
        "Rating 6, by LFR",
    ):
        assert part in body


@pytest.mark.parametrize("sign_off", [None, APPROVED], ids=["draft", "approved"])
def test_the_same_input_gives_the_same_bytes_and_no_clock_is_read(sign_off):
    pdf = write_pdf(example("milford"), sign_off)
    assert pdf == write_pdf(example("milford"), sign_off)
    assert PdfReader(io.BytesIO(pdf)).metadata.creation_date == (sign_off and sign_off.as_of)


def test_the_deciding_design_and_emergency_checks_are_worked():
    text = printed(example("bradford"))
    for title in ("Decides the posting: SU6, legal", "Design load: HL-93, inventory", "emergency rating: EV3"):
        assert title in text
    assert "LRFD 4.6.2.1.4b unconfirmed" in text
    assert text.count("Depth of the stress block") == 1


def test_a_rating_factor_is_cut_and_never_rounded_up():
    report = example("milford")
    rows = tuple(changed(row, rf=0.9999) for row in report.rating.ratings)
    report = changed(
        report, rating=changed(report.rating, ratings=rows), scenarios=(changed(report.scenarios[0], rows=rows),)
    )
    text = printed(report)
    assert "HL-93* 0.99" in text
    assert "RF 0.999," in text


@pytest.mark.parametrize(
    "name", ["<script> =1+1 #set $x$ Γέφυρα Мост", '=1+1 "Office" -- it\'s *a* _b_ @c \\n // &amp; ...']
)
def test_a_name_prints_as_typed(name):
    data = example_data("three-span-slab")
    data["name"] = data["id"] = data["vehicle"][0]["name"] = name
    data["rating"]["vehicles"] = [name]
    data["vehicle"][0] = {"name": name, "category": "legal", "axles_kip": [60.0, 60.0], "spacings_ft": [4.0]}
    summary = first_page(write_pdf(rating.report(validate_bridge(data)), changed(APPROVED, pe_name=name)))
    for part in (f"Bridge number {name}", f"{name} rates", f"Responsible PE {name}"):
        assert part in summary


def test_a_character_that_the_font_lacks_gets_its_code():
    sign_off = changed(APPROVED, not_adopted=("橋 😀 \x00\x1b\u202e\ud800\ue000\uffff one\r\ntwo\tthree",))
    codes = "[U+6A4B] [U+1F600] [U+0000][U+001B][U+202E][U+D800][U+E000][U+FFFF]"
    assert f"{codes} one two three" in printed(example("milford"), sign_off)


def test_no_character_and_no_number_of_long_words_makes_the_report_fail():
    everything = " ".join(map(chr, [*range(0x600), *range(0x1D00, 0x2800), *range(0xFB00, 0xFB10), 0xFEFF, 0xFFFD]))
    sign_off = changed(APPROVED, not_adopted=(everything, "incomprehensibilities " * 600))
    assert "APPROVED" in first_page(write_pdf(example("milford"), sign_off))


def test_many_vehicles_long_words_and_wide_tables_stay_on_the_page():
    data = example_data("milford")
    data["name"] = "W" * 200
    data["vehicle"] = [
        {"name": f"{'W' * 15}{number}x", "category": "legal", "axles_kip": [20.0, 20.0], "spacings_ft": [4.0]}
        for number in range(40)
    ]
    data["rating"]["vehicles"] = [vehicle["name"] for vehicle in data["vehicle"]]
    headings = [f"Girder {number}" for number in range(20)]
    wide = Table(title="Wide", caption="", columns=tuple(Column(heading=each) for each in headings), rows=(headings,))
    pdf = write_pdf(changed(rating.report(validate_bridge(data)), tables=(wide,)))
    text = " ".join(pages(pdf))
    summary = unspaced(text.partition("Seal and signature")[0])
    assert all(name in summary for name in (data["name"], *data["rating"]["vehicles"]))
    assert "Wide (3 of 3) Girder 0 Girder 13" in text
    assert rightmost_text_pt(pdf) < PAGE_WIDTH_PT - MARGIN_PT


def test_long_equations_wrap_or_shrink_and_lose_no_term():
    report = example("milford")
    steps = list(report.steps)
    positions = report.scenarios[0].working[report.rating.posting.governing_row][0].steps
    chains = {7001: ("+", 60), 7002: ("*", 13), 7003: ("*", 25), 7004: ("min", 100)}
    for position, (number, (operator, terms)) in zip(positions, chains.items(), strict=False):
        tree = Variable("x", number)
        for _ in range(terms - 1):
            tree = Operation(operator, (tree, Variable("x", number)))
        steps[position] = changed(steps[position], expression=tree)
    pdf = write_pdf(changed(report, steps=tuple(steps)))
    text = " ".join(pages(pdf))
    assert [text.count(str(number)) for number in chains] == [terms for _, terms in chains.values()]
    assert rightmost_text_pt(pdf) < PAGE_WIDTH_PT - MARGIN_PT


def test_a_long_list_of_inputs_has_a_row_for_each_entry_unless_its_values_differ_in_basis():
    report, row = example("bibb-graves"), unspaced("Rib, rib station 4 25.58 ft 28.3 in. 8 in² 8 in² 3 in. 3 in.")
    assert row in unspaced(printed(report))
    inputs = [changed(each, basis="measured") if each.value == 28.3 else each for each in report.inputs]
    assert unspaced("Depth 28.3 in. Measured") in unspaced(printed(changed(report, inputs=tuple(inputs))))


def test_a_report_stored_without_inputs_says_so():
    assert "stored without a list of its inputs" in printed(changed(example("milford"), inputs=()))


def test_a_wide_grid_is_printed_whole_in_tables_that_fit_the_page():
    data = example_data("colrain")
    readings = [[round(0.3 + 0.1 * row + 0.001 * column, 3) for column in range(20)] for row in range(2)]
    grid = {"grid_x_in": list(range(20)), "grid_y_in": [1, 3], "readings_in": readings}
    data["section_loss"] = [{"member": "girder_4", "element": "beam_end", "support": 1} | grid]
    pdf = write_pdf(rating.report(validate_bridge(data | {"rating": {"method": "LRFR", "vehicles": ["HL-93"]}})))
    text = " ".join(pages(pdf))
    assert all(f" {row} " + " ".join(map(str, readings[row - 1][16:])) in text for row in (1, 2))
    assert " ".join(map(str, readings[1][:16])) in text
    assert rightmost_text_pt(pdf) < PAGE_WIDTH_PT - MARGIN_PT
