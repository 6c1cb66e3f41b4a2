"""A figure's data, as Plotly draws it."""

from typing import Any

from frontend import plans
from frontend.markup import path_through
from frontend.palette import AXIS, GRID, GUIDES, INK, lines_of
from rating.records.report import Figure, Guide, Plan

_FONT = {"family": "system-ui, sans-serif", "size": 12, "color": INK}
_PAD_FT = 1.5


def plotly(figure: Figure) -> dict[str, Any]:
    along_x = all(list(series.x) == sorted(series.x) for series in figure.series)
    traces = [
        {
            "type": "scatter",
            "mode": "markers" if series.marked else "lines",
            "marker": {"color": colour, "size": 10},
            "name": as_text(series.name),
            "x": series.x,
            "y": series.y,
            "line": {"color": colour, "width": 2 * width, "dash": "dash" if series.dashed else "solid"},
            "hovertemplate": "%{y:.3f}" if along_x else "%{x:.4r}, %{y:.4r}",
        }
        for series, colour, width in lines_of(figure)
    ]
    axis = {"gridcolor": GRID, "zerolinecolor": AXIS, "automargin": True}
    layout = {
        "font": _FONT,
        "margin": {"l": 50, "r": 12, "t": 28, "b": 40},
        "height": 320 + 12 * len(traces),  # the legend takes its room from the plot
        "hovermode": "x unified" if along_x else "closest",
        "showlegend": True,
        "legend": {"orientation": "h", "yref": "container", "y": 0, "yanchor": "bottom"},
        "xaxis": axis | {"title": {"text": figure.x_label}, "hoverformat": ".2f", "range": figure.x_range},
        "yaxis": axis | {"title": {"text": figure.y_label}, "rangemode": "tozero", "range": figure.y_range},
        "shapes": [_guide_line(guide) for guide in figure.guides],
    }
    return {"data": traces, "layout": layout}


def plan_plotly(plan: Plan) -> dict[str, Any]:
    """Plotly has no contours on a skewed grid with holes, so they are shapes, under an unseen trace that hovers."""
    x_ft, y_ft = plans.corners(plan)
    values = [value for row in plan.contours.values for value in row] if plan.contours else []
    trace = {
        "type": "scatter",
        "mode": "none",
        "x": x_ft.ravel().round(2).tolist(),
        "y": y_ft.ravel().round(2).tolist(),
        "text": ["not rated" if value is None else f"{value:.3g}" for value in values],
        "hovertemplate": f"{'<b>%{text}</b><br>' if values else ''}x %{{x}} ft, y %{{y}} ft<extra></extra>",
    }
    axis = {"showgrid": False, "zeroline": False, "automargin": True, "ticks": "outside", "constrain": "domain"}
    layout = {
        "font": _FONT,
        "margin": {"l": 50, "r": 12, "t": 12, "b": 40},
        "height": 380,
        "hovermode": "closest",
        "hoverlabel": {"bgcolor": "#fff"},
        "xaxis": axis | {"title": {"text": "x, ft"}, "range": [x_ft.min() - _PAD_FT, x_ft.max() + _PAD_FT]},
        "yaxis": axis
        | {"title": {"text": "y, ft"}, "range": [y_ft.min() - _PAD_FT, y_ft.max() + _PAD_FT], "scaleanchor": "x"},
        "shapes": [_layer_shape(layer) for layer in plans.layers(plan)],
    }
    return {"data": [trace], "layout": layout}


def _layer_shape(layer: plans.Layer) -> dict[str, Any]:
    return {
        "type": "path",
        "path": "".join(path_through(*outline, decimals=2) for outline in layer.outlines),
        "layer": "below",
        "fillcolor": layer.fill or "rgba(0,0,0,0)",
        "fillrule": "evenodd",
        "line": {"color": layer.stroke, "width": layer.width, "dash": "dash" if layer.dashed else "solid"},
    }


def _guide_line(guide: Guide) -> dict[str, Any]:
    across = "y" if guide.axis == "x" else "x"
    colour = GUIDES[guide.axis]
    anchors = {"xanchor": "left", "yanchor": "top"} if guide.axis == "x" else {"xanchor": "right", "yanchor": "bottom"}
    return {
        "type": "line",
        f"{guide.axis}0": guide.value,
        f"{guide.axis}1": guide.value,
        f"{across}ref": "paper",
        f"{across}0": 0,
        f"{across}1": 1,
        "line": {"color": colour, "width": 1, "dash": "dot"},
        "label": {
            "text": as_text(guide.label),
            "font": {"color": colour},
            "textposition": "end",
            "textangle": 0,
            **anchors,
        },
    }


def as_text(text: str) -> str:
    """Plotly reads some HTML in labels, and a vehicle's name is the user's."""
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
