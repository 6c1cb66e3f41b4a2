"""Whose work a rating is. None of them may review it (23 CFR 650.313(p)(2))."""

from django.contrib.auth.models import User
from django.db.models import Q

from inventory.models import Bridge
from workflow.models import RatingRun, ReviewEvent

Review = RatingRun.Review


def rating_of_record(bridge: Bridge) -> RatingRun | None:
    return bridge.runs.filter(review=Review.APPROVED).first()


def approval_before(run: RatingRun) -> ReviewEvent | None:
    """The approval of the rating of record that this run replaced, or would replace."""
    approvals = ReviewEvent.objects.filter(run__bridge=run.bridge_id, state=Review.APPROVED)
    own = approvals.filter(run=run).first()
    return (approvals.filter(pk__lt=own.pk) if own else approvals).last()


def preparers(run: RatingRun) -> set[User]:
    """Those who ran or submitted it, or saved a revision or an inspection that it brings to review."""
    before = approval_before(run)
    first_new = min(before.run.revision.number + 1 if before else 1, run.revision.number)
    revisions = run.bridge.revisions.filter(number__range=(first_new, run.revision.number))
    seen = (before.run.inspection_id if before else 0) or 0
    inspections = run.bridge.inspections.filter(
        Q(pk__gt=seen, recorded_at__lte=run.job.created_at, called_for_rating=True) | Q(pk=run.inspection_id)
    ).exclude(pk=seen)
    return {
        run.job.created_by,
        *User.objects.filter(pk__in=run.events.filter(state=Review.SUBMITTED).values("by")),
        *User.objects.filter(pk__in=revisions.values("author")),
        *User.objects.filter(pk__in=inspections.values("recorded_by")),
    }
