"""The review of a rating, and runs side by side."""

from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from frontend.access import Request, bridge_in_query, finished_run_for, for_role
from frontend.forms.review import AcceptForm, CommentForm, FollowUpForm, ReviewForm
from frontend.views.actions import posted
from inventory.access import Role
from inventory.errors import RefusedError
from rating.records.result import Rating, Row
from workflow import comments, comparison, review
from workflow.items import items_of
from workflow.models import RatingRun
from workflow.preparers import preparers
from workflow.runs import chosen_runs, profile_changed


@for_role()
def review_page(request: Request, pk: int) -> HttpResponse:
    run = finished_run_for(request, pk)
    form = ReviewForm(run, request.user, posted(request))
    if done := form.act():
        messages.success(request, done)
        return redirect("review", pk)
    return _page(request, run, form=form)


@require_POST
@for_role(Role.REVIEWER)
def accept(request: Request, pk: int) -> HttpResponse:
    run, form = finished_run_for(request, pk), AcceptForm(request.POST)
    if form.attempt(partial(review.accept, run, request.user)):
        return redirect("review", pk)
    return _page(request, run, refused_acceptance=form)


@require_POST
@for_role(*comments.COMMENTING_ROLES)
def add_comment(request: Request, pk: int) -> HttpResponse:
    run = finished_run_for(request, pk)
    form = CommentForm(run, request.POST)
    if form.attempt(partial(comments.add_comment, run, request.user)):
        return redirect("review", pk)
    return _page(request, run, comment_form=form)


@require_POST
@for_role(*comments.COMMENTING_ROLES)
def follow_up(request: Request, pk: int, comment_pk: int) -> HttpResponse:
    run, form = finished_run_for(request, pk), FollowUpForm(request.POST)
    comment = get_object_or_404(comments.visible_comments(request.user), pk=comment_pk, run__bridge=run.bridge)
    if form.attempt(partial(comments.follow_up, comment, request.user)):
        return redirect("review", pk)
    return _page(request, run, refused_follow_up=form, refused_comment=comment)


@for_role()
def compare(request: Request) -> HttpResponse:
    runs = chosen_runs(request.user, request.GET.getlist("rating"))
    try:
        context = {"comparison": comparison.compare(runs), "runs": runs, "bridge": runs[0].bridge}
    except RefusedError as error:
        if (ticked_on := bridge_in_query(request)) is None:
            raise
        messages.error(request, str(error))
        return redirect(ticked_on)
    return render(request, "review/compare.html", context)


def decision_context(request: Request, run: RatingRun) -> dict[str, Any]:
    """For the card in which a rating is submitted, approved or returned."""
    submitted = run.review == RatingRun.Review.SUBMITTED
    own_work = submitted and request.user in preparers(run)
    return {
        "run": run,
        "bridge": run.bridge,
        "rating": run.result.report.rating,
        "posting": run.result.posting,
        "events": run.events.select_related("by"),
        "items": items_of(run),
        "alternatives": comparison.alternatives_to(run),
        "may_submit": run.review in review.SUBMITTABLE and not run.stale,
        "may_review": submitted and not own_work,
        "own_work": own_work,
        "form": ReviewForm(run, request.user),
    }


def _checks(rating: Rating) -> list[tuple[str, int, Row]]:
    """With each row's subject for comments, and its position."""
    rows = [(comments.check_subject(row.member, row.limit_state), at, row) for at, row in enumerate(rating.ratings)]
    lowest: dict[str, int] = {}
    for subject, position, _ in sorted(rows, key=lambda entry: entry[2].rf):
        lowest.setdefault(subject, position)
    return [rows[position] for position in dict.fromkeys((rating.posting.governing_row, *lowest.values()))]


def _page(request: Request, run: RatingRun, **forms: object) -> HttpResponse:
    report, bearing = run.result.report, list(comments.comments_bearing_on(run))
    context = decision_context(request, run) | {
        "changes": [([earlier, run], comparison.compare([earlier, run])) for earlier in comparison.baselines(run)],
        "found": comparison.changes_found(run),
        "profile_changed": not run.issued and profile_changed(run),
        "inputs": report.inputs,
        "checks": _checks(report.rating),
        "comments": sorted(bearing, key=lambda comment: comment.resolved),
        "commented": {comment.subject for comment in bearing if not comment.resolved},
        "obstacles": review.obstacles_to_approval(run),
        "comment_form": CommentForm(run, subject=request.GET.get("subject", "")),
    }
    return render(request, "review/page.html", context | forms)
