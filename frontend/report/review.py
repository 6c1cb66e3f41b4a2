"""Who stands behind the rating, and what the review said."""

from collections.abc import Iterable
from typing import Any

from frontend.report.cells import column, sentence, table
from rating.formatting import day
from rating.records.sign_off import Discussion, Signature, SignOff


def signed(signature: Signature) -> str:
    return f"{signature.name}, {day(signature.on)}"


def signatures(sign_off: SignOff | None) -> list[tuple[str, str, str]]:
    """Role, name, and date or licence. What is not yet known is blank."""
    steps = [(role, each.name, day(each.on)) if each else (role, "", "") for role, each in _steps(sign_off).items()]
    name, licence = (sign_off.pe_name, sign_off.pe_licence) if sign_off else ("", "")
    return [*steps, ("Responsible PE", name, licence and f"Licence {licence}")]


def record(sign_off: SignOff) -> dict[str, Any]:
    return {
        "steps": _remarks((role, each) for role, each in _steps(sign_off).items() if each),
        "discussions": [_discussion(discussion) for discussion in sign_off.discussions],
        "not_adopted": sign_off.not_adopted,
    }


def _steps(sign_off: SignOff | None) -> dict[str, Signature | None]:
    steps = (sign_off.prepared, sign_off.submitted, sign_off.approved) if sign_off else (None, None, None)
    return dict(zip(("Prepared", "Submitted", "Reviewed and approved"), steps, strict=True))


def _discussion(discussion: Discussion) -> dict[str, Any]:
    title = f"{'Resolved' if discussion.resolved else 'Open'} comment: {discussion.subject}"
    return _remarks(((sentence(remark.action), remark) for remark in discussion.remarks), title)


def _remarks(steps: Iterable[tuple[str, Signature]], title: str = "") -> dict[str, Any]:
    columns = [column("Step", 1.6), column("By", 2.6), column("Date", 1.3), column("Remark", 5.9)]
    return table(columns, ([step, each.name, day(each.on), each.note] for step, each in steps), title)
