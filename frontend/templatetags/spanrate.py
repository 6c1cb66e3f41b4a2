"""Filters that every template has."""

import json

from django import template
from django.utils.safestring import SafeString

from frontend import mathml, plans, signs, svg
from inventory.access import display_name
from rating import formatting
from rating.records.drawing import Style, View
from rating.records.report import Contours, Input
from rating.records.result import Assumption, Sign
from rating.records.working import Step

register = template.Library()

register.filter("rf", formatting.rating_factor)
register.filter("tons", formatting.tons)
register.filter("words", formatting.words)
register.filter("the", formatting.the)
register.filter("significant", formatting.significant)
register.filter("written", formatting.written)
register.filter("is_wide", plans.is_wide)
register.filter("as_json", json.dumps)
register.filter("person", display_name)


@register.filter
def quantity(given: Input | Assumption) -> str:
    return formatting.quantity(given.value, given.unit)


@register.filter
def drawn(view: View) -> SafeString:
    return SafeString(svg.view_svg(view))


@register.filter
def swatch(style: Style) -> SafeString:
    return SafeString(svg.swatch_svg(style))


@register.filter
def scale(contours: Contours) -> SafeString:
    return SafeString(plans.scale_svg(contours))


@register.filter(name="sign")
def drawn_sign(sign: Sign) -> SafeString:
    return SafeString(signs.sign_svg(sign))


@register.filter
def symbol(name: str) -> SafeString:
    return SafeString(mathml.symbol(name))


@register.filter
def equations(step: Step) -> list[list[SafeString]]:
    return [[SafeString(piece) for piece in pieces] for pieces in mathml.forms(step).values()]


@register.filter(name="zip")
def zipped(first: list[object], second: list[object]) -> list[tuple[object, object]]:
    return list(zip(first, second, strict=True))
