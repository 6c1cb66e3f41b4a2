"""Gather the report's parts and typeset them."""

import json
from pathlib import Path
from typing import Any, cast

import typst

from frontend.report import basis, figures, fonts, ratings, review, sections, summary, working
from rating.records.report import Report
from rating.records.sign_off import SignOff

_TEMPLATE = Path(__file__).parent / "layout" / "report.typ"
_CACHED_DOCUMENTS = 10


def write_pdf(report: Report, sign_off: SignOff | None = None) -> bytes:
    """A draft unless the sign-off has an approval. The same arguments give the same bytes."""
    with fonts.font_folder() as folder:
        compiler = typst.Compiler(str(_TEMPLATE), font_paths=[folder], ignore_system_fonts=True)
        pdf = compiler.compile(
            sys_inputs={"data": json.dumps(fonts.printable(_contents(report, sign_off)))},
            # PDF/A asks for a date, and a report with no sign-off has none.
            pdf_standards=["a-2a", "ua-1"] if sign_off else ["ua-1"],
            timestamp=int(sign_off.as_of.timestamp()) if sign_off else None,
        )
        _empty_cache(compiler)
    return cast(bytes, pdf)


def _empty_cache(compiler: typst.Compiler) -> None:
    """Typst keeps its last documents' layouts, at some 50 MB a report. Blank documents push them out."""
    for _ in range(_CACHED_DOCUMENTS):
        compiler.compile(b"", format="svg")


def _contents(report: Report, sign_off: SignOff | None) -> dict[str, Any]:
    rating = report.rating
    return {
        "dated": sign_off is not None,
        "summary": summary.sheet(report, sign_off),
        "views": [figures.view(view) for view in report.drawing],
        "findings": [(finding.title, finding.message) for finding in rating.findings],
        "other_signs": [figures.sign(sign) for sign in rating.posting.signs if sign.alternative],
        "inputs": basis.inputs(report),
        "assumptions": basis.assumptions(rating, sign_off),
        "warnings": basis.warnings(rating, sign_off),
        "tables": list(ratings.tables(report)),
        "plots": [figures.plot(figure) for figure in report.figures],
        "plans": [figures.plan(plan) for plan in report.plans],
        "elevation": report.elevation and sections.contents(report.elevation),
        "checks": working.governing_checks(report),
        "review": review.record(sign_off) if sign_off else None,
        "not_rated": rating.not_rated,
        "unconfirmed": rating.unconfirmed,
        "references": report.references,
    }
