"""A steel girder bridge's cross-section, with the elevations of its girder lines and of its corroded ends."""

from collections.abc import Iterator

from rating.formatting import feet_and_inches
from rating.records.drawing import LETTER_HEIGHT, SHEET_WIDTH, Dimension, Label, Note, Shape, Style, View, rectangle
from rating.structures.steel_girder.drawn_parts import UNNAMED, at_most, drawn_section, girder_names, inches
from rating.structures.steel_girder.end_drawing import end_views
from rating.structures.steel_girder.line_drawing import line_view
from rating.structures.steel_girder.schema import SteelBridge
from rating.structures.steel_girder.sections import BuiltSection
from rating.structures.steel_girder.structure import SteelGirders

PLACEHOLDER = {
    "spans_ft": [60.0],
    "girder_count": 5,
    "girder_spacing_ft": 7.0,
    "overhang_ft": 2.5,
    "roadway_width_ft": 300.0,  # drawn no wider than the deck
    "sections": {UNNAMED: {}},
    "girder_lines": [{"girders": [1], "segments": [{"section": UNNAMED}]}],
}
_LEAST_DRAWN_DEPTH = 1 / 20  # of the width, so that many girders can still be seen
_THINNEST = 1.3  # of the sheet's units


def draw(bridge: SteelBridge) -> list[View]:
    lines = (line_view(bridge, line) for line in bridge.structure.girder_lines)
    return [_cross_section(bridge.structure), *lines, *end_views(bridge)]


def _cross_section(girders: SteelGirders) -> View:
    """Through the first segment of each girder, with the deck's soffit at 0."""
    deck, width_ft, count = girders.deck, girders.width_ft, girders.girder_count
    names = {girder: girders.stretches(line)[0].section for line in girders.girder_lines for girder in line.girders}
    sections = {girder: drawn_section(girders, names.get(girder, UNNAMED)) for girder in range(1, count + 1)}
    deepest_ft = max(section.depth_in for section in sections.values()) / 12
    rise = max(1.0, _LEAST_DRAWN_DEPTH * width_ft / deepest_ft) / 12  # drawn feet for each inch of height
    unit_ft = max(width_ft, 2.5 * deepest_ft) / SHEET_WIDTH
    places_ft = {girder: girders.overhang_ft + (girder - 1) * girders.girder_spacing_ft for girder in sections}

    level_ft = rise * deck.thickness_in if deck else unit_ft
    shapes = [rectangle("concrete" if deck else "surfacing", 0, 0, width_ft, level_ft)]
    for girder, section in sections.items():
        haunch_in = 0 if deck is None else deck.haunch_in if section.haunch_in is None else section.haunch_in
        x_ft, half_ft = places_ft[girder], section.top_flange_in[0] / 24
        shapes += [rectangle("concrete", x_ft - half_ft, -rise * haunch_in, x_ft + half_ft, 0)] * bool(haunch_in)
        style: Style = "metal" if names.get(girder, UNNAMED) != UNNAMED else "steel"
        shapes += _girder(style, section, (x_ft, -rise * haunch_in), rise, _THINNEST * unit_ft)
    for layer in girders.surfacing:
        half_ft = min(layer.width_ft or girders.roadway_width_ft, width_ft) / 2
        top_ft = level_ft + rise * layer.thickness_in
        shapes.append(rectangle("surfacing", width_ft / 2 - half_ft, level_ft, width_ft / 2 + half_ft, top_ft))
        level_ft = top_ft

    foot_ft = min(y for shape in shapes for _, y in shape.points) - LETTER_HEIGHT * unit_ft
    curb_ft = max(width_ft - girders.roadway_width_ft, 0) / 2
    roadway = f"{feet_and_inches(girders.roadway_width_ft)} roadway"
    spaces = f"{count - 1} at {feet_and_inches(girders.girder_spacing_ft)}"
    first, last = ((places_ft[girder], foot_ft - LETTER_HEIGHT * unit_ft / 2) for girder in (1, count))
    numbered = sorted({*range(1, count + 1, 1 + count // 20), count}, key=lambda girder: girder != count)
    return View(
        title="Cross-section, looking up-station" + ", depth enlarged" * (12 * rise > 1.1),
        shapes=tuple(shapes),
        dimensions=(
            Dimension(
                start=(curb_ft, level_ft),
                end=(width_ft - curb_ft, level_ft),
                text=roadway,
                side="above",
                key="roadway_width_ft",
            ),
            Dimension(start=first, end=last, text=spaces, side="below", key="girder_spacing_ft"),
        ),
        labels=tuple(Label(at=(places_ft[girder], foot_ft), text=str(girder)) for girder in numbered),
        notes=tuple(_notes(girders, [girder for girder in sections if girder not in names])),
    )


def _girder(
    style: Style, section: BuiltSection, top: tuple[float, float], rise: float, thinnest_ft: float
) -> Iterator[Shape]:
    (x_ft, top_ft), bottom_ft = top, top[1] - rise * section.depth_in
    for width_in, low_ft, high_ft in (
        (section.web_thickness_in, bottom_ft, top_ft),
        (section.top_flange_in[0], top_ft - max(rise * section.top_flange_in[1], thinnest_ft), top_ft),
        (section.bottom_flange_in[0], bottom_ft, bottom_ft + max(rise * section.bottom_flange_in[1], thinnest_ft)),
    ):
        half_ft = max(width_in / 12, thinnest_ft) / 2
        yield rectangle(style, x_ft - half_ft, low_ft, x_ft + half_ft, high_ft)


def _notes(girders: SteelGirders, undescribed: list[int]) -> Iterator[Note]:
    skew = f"skew {girders.skew_deg:g}°" if girders.skew_deg else "square"
    yield Note(text=f"Overhangs {feet_and_inches(girders.overhang_ft)}, {skew}", key="overhang_ft")
    if deck := girders.deck:
        action = "composite" if deck.composite else "not composite"
        yield Note(style="concrete", text=f'Deck {inches(deck.thickness_in)}", {action}')
    for layer in girders.surfacing:
        yield Note(style="surfacing", text=f'Surfacing {inches(layer.thickness_in)}" at {layer.unit_weight_kcf:g} kcf')
    if undescribed:
        yield Note(style="steel", text=f"{girder_names(undescribed)}: not described, and not rated", key="girder_lines")
    loads = []
    for load in girders.dead_loads:
        amounts = {"kip/ft": load.load_klf, "ksf": load.load_ksf, "kip": load.load_kip}
        amount = "".join(f", {value:g} {unit}" for unit, value in amounts.items() if value)
        loads.append(Note(text=f"{girder_names(load.girders) if load.girders else 'All girders'}: {load.name}{amount}"))
    yield from at_most(loads, "dead loads")
