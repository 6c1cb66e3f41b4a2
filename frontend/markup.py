"""XML written as strings, for the SVG and MathML that pages and the PDF share."""

from html import escape

from rating.records.drawing import Point


def element(tag: str, *children: str, **attributes: str | float) -> str:
    """The children are markup already. `stroke_width` is written `stroke-width`."""
    written = "".join(f' {name.replace("_", "-")}="{_value(value)}"' for name, value in attributes.items())
    return f"<{tag}{written}>{''.join(children)}</{tag}>"


def text_element(tag: str, text: str, **attributes: str | float) -> str:
    return element(tag, escape(text), **attributes)


def picture(size: tuple[float, float], description: str, *children: str, **attributes: str | float) -> str:
    """An SVG document, which a screen reader takes as one image."""
    box = f"0 0 {_value(size[0])} {_value(size[1])}"
    namespace = "http://www.w3.org/2000/svg"
    return element("svg", *children, xmlns=namespace, viewBox=box, role="img", aria_label=description, **attributes)


def path_through(*points: Point, decimals: int = 1) -> str:
    return "M" + "L".join(f"{x:.{decimals}f} {y:.{decimals}f}" for x, y in points)


def _value(value: str | float) -> str:
    return escape(value) if isinstance(value, str) else f"{round(value, 2):g}"
