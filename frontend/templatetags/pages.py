"""Tags and filters for navigation, review and posting."""

from datetime import date, timedelta
from typing import Any

from django import template
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString

from rating import formatting
from rating.formatting import round_down, written
from rating.posting.restrictions import recommended
from rating.records.result import Posting, Sign
from workflow import lists
from workflow.comparison import Lowest

register = template.Library()

register.filter("urgency", lists.urgency)


@register.simple_tag(takes_context=True)
def tab(context: Any, title: str, route: str, *arguments: object, **query: str) -> SafeString:
    """A link that knows whether it is the page in view."""
    request, path = context["request"], reverse(route, args=arguments)
    here = request.path == path and ("bridge" in query) == ("bridge" in request.GET)
    current = SafeString(' aria-current="page"' * here)
    return format_html('<a href="{}"{}>{}</a>', reverse(route, args=arguments, query=query), current, title)


@register.filter
def value(given: object) -> str:
    return "—" if given is None else written(given)


@register.filter(expects_localtime=True)
def day(when: date) -> str:
    return formatting.day(when)


@register.filter
def minutes(length: timedelta) -> int:
    return length // timedelta(minutes=1)


@register.filter
def main_signs(posting: Posting) -> tuple[Sign, ...]:
    return recommended(posting).signs


@register.filter
def change_from(result: Lowest | None, first: Lowest | None) -> str:
    """Between the rating factors as they are shown, so that the three figures agree."""
    change = round_down(result.rf, 2) - round_down(first.rf, 2) if result and first else 0
    return f"{change:+.2f}".replace("-", "−") if change else ""


@register.simple_tag(takes_context=True)
def query_without(context: Any, name: str) -> str:
    query = context["request"].GET.copy()
    for dropped in (name, "page"):
        query.pop(dropped, None)
    return f"?{query.urlencode()}"
