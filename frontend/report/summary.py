"""The summary sheet, which stands alone."""

from typing import Any

from frontend import rating_tables
from frontend.report import basis, figures, review
from frontend.report.cells import Content, check_name, column, rating_cells, rating_columns, run, sentence, table
from rating import formatting
from rating.records.report import Report
from rating.records.result import Rating, reviewed_headline
from rating.records.sign_off import SignOff


def sheet(report: Report, sign_off: SignOff | None) -> dict[str, Any]:
    rating, posting = report.rating, report.rating.posting
    approved = bool(sign_off and sign_off.approved)
    return {
        "bridge": rating.id,
        "name": rating.name,
        "rating": f"Rating {sign_off.rating_number}, revision {sign_off.revision}" if sign_off else "",
        "draft": not approved,
        "facts": _facts(report, sign_off),
        "description": report.description,
        "verdict": posting.verdict,
        "headline": reviewed_headline(posting.verdict, posting.headline, approved),
        "reason": posting.reason,
        "signs": [figures.sign(sign) for sign in posting.signs if not sign.alternative],
        "by_level": _by_level(report),
        "warnings": _warnings(rating, sign_off),
        "signatures": review.signatures(sign_off),
        "versions": f"Spanrate {rating.engine_version} · {rating.profile} profile {rating.profile_version}",
    }


def _facts(report: Report, sign_off: SignOff | None) -> list[tuple[str, str]]:
    rating = report.rating
    return [
        ("Bridge number", rating.id),
        ("Structure", sentence(rating.structure_type)),
        *((each.label, formatting.written(each.value)) for each in report.inputs if each.key == "year_built"),
        ("Method", f"{rating.method}, {formatting.words(rating.analysis)}"),
        *([("Inspection", f"No. {found.number}, {formatting.day(found.on)}")] if (found := report.inspection) else ()),
        *(sign_off.whereabouts.items() if sign_off else ()),
    ]


def _warnings(rating: Rating, sign_off: SignOff | None) -> list[Content]:
    accepted = sign_off.accepted_warnings if sign_off else {}
    return [
        [
            *basis.warning_text(warning),
            run(f" Accepted by {review.signed(accepted[position])}.", "muted")
            if position in accepted
            else run(" A reviewer must accept it." * warning.needs_acceptance, "below"),
        ]
        for position, warning in enumerate(rating.warnings)
    ]


def _by_level(report: Report) -> dict[str, Any]:
    levels, lines = rating_tables.by_level(report)
    columns = [
        column("Vehicle", 2.2),
        *rating_columns((sentence(" / ".join(group)) for group in levels), 1),
        column("Posting load, tons", 1.5, numeric=True),
        column("Governs", 6.5),
    ]
    notes = list(dict.fromkeys(line.deciding.row.note for line in lines if line.deciding.row.note))
    caption = (
        "Each vehicle's lowest. Red is an RF below 1; bold decides the posting. "
        + "* A notional load, whose tons are nominal. " * any(line.deciding.row.nominal_tons for line in lines)
        + "Values are cut, never rounded up."
        + "".join(f" Note {number}: {note}" for number, note in enumerate(notes, 1))
    )
    return table(columns, (_vehicle_row(line, notes) for line in lines), caption=caption)


def _vehicle_row(line: rating_tables.VehicleLine, notes: list[str]) -> list[Content]:
    row = line.deciding.row
    load = run("no limit" if line.posting else "", "muted")
    if line.posting and line.posting.posting_tons is not None:
        load = run(formatting.tons(line.posting.posting_tons), "below", "strong")
    elif line.restricted:
        load = run("restricted", "below")
    note = row.note and f"note {notes.index(row.note) + 1}"
    place = run("".join(f" · {part}" for part in (row.place, note) if part), "muted")
    return [line.name + "*" * row.nominal_tons, *rating_cells(line.cells), load, [check_name(row), place]]
