"""Drawings, signs and plots as SVG, with the words that go beside them."""

from typing import Any

from frontend import plans, signs, svg
from frontend.report import fonts, line_plot, plan_plot
from rating.records.drawing import View
from rating.records.report import Figure, Plan
from rating.records.result import Sign


def view(drawn: View) -> dict[str, Any]:
    return {
        "title": drawn.title,
        "caption": "",
        "svg": svg.view_svg(drawn),
        "legend": [(note.style and svg.swatch_svg(note.style), note.text) for note in drawn.notes],
    }


def plot(figure: Figure, narrow: bool = False) -> dict[str, Any]:
    return {
        "title": figure.title,
        "caption": figure.caption,
        "svg": line_plot.plot_svg(figure, line_plot.NARROW if narrow else line_plot.WIDE),
        "legend": line_plot.legend(figure),
    }


def plan(drawn: Plan) -> dict[str, Any]:
    return {
        "title": drawn.title,
        "caption": drawn.caption,
        "svg": plan_plot.plan_svg(drawn),
        "wide": plans.is_wide(drawn),
        "scale": drawn.contours and plans.scale_svg(drawn.contours),
    }


def sign(drawn: Sign) -> dict[str, Any]:
    drawn = Sign.model_validate(fonts.printable(drawn.model_dump()))  # the lettering must make room for stand-ins
    return {
        "code": drawn.code,
        "legend": drawn.legend,
        "svg": signs.sign_svg(drawn),
        "width_in": signs.sign_size(drawn)[0],
        "passing": [line.label for line in drawn.lines if line.passes],
    }
