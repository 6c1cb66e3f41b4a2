"""The colours and line widths of drawings and plots, on pages and in the PDF."""

from collections.abc import Iterator
from itertools import cycle

from rating.records.report import Figure, Series

INK, BLUE, GRID, AXIS = "#1c2733", "#1b5c94", "#e3e8ee", "#aab4c0"
# Told apart with any colour vision, and dark enough for print.
ORANGE, RED, MARK = "#c25400", "#a32020", "#ffd23f"
SERIES = (BLUE, ORANGE, "#00795c", "#8a3f94", "#6b6b00", "#555f6b")
# ColorBrewer's YlOrBr, which darkens steadily, so that it reads with any colour vision and in grey.
CORROSION = ("#ffffd4", "#fed98e", "#fe9929", "#cc4c02", "#662506")
GUIDES = {"x": INK, "y": RED}


def tint(colour: str, strength: float) -> str:
    """The colour at 1, and white at 0."""
    return "#" + bytes(round(255 - strength * (255 - part)) for part in bytes.fromhex(colour[1:])).hex()


def lines_of(figure: Figure) -> Iterator[tuple[Series, str, float]]:
    """Each series with its colour and relative width. One that later ones would hide is wider, so its edges show."""
    courses = [(series.x, [y and round(y, 2) for y in series.y]) for series in figure.series]
    widths = (1 + 1.4 * courses[at + 1 :].count(course) for at, course in enumerate(courses))
    return zip(figure.series, cycle(SERIES), widths)
