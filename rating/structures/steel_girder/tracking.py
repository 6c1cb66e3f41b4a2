"""A steel girder's losses, as inspections follow them."""

from collections.abc import Iterator

from rating.formatting import words
from rating.girders.schema import member_name
from rating.losses.tracking import Assessment, Label, Measure, Place, PlaceView, Tracking, stretches_ft
from rating.records.drawing import Shape, bearing, rectangle
from rating.structures.steel_girder.end_window import WINDOW_HEIGHT_IN, BeamEnd, beam_end
from rating.structures.steel_girder.loss_fit import built_plates_in
from rating.structures.steel_girder.losses import GRID_KEYS, GirderLoss, Hole
from rating.structures.steel_girder.schema import SteelBridge
from rating.structures.steel_girder.structure import SteelGirders

_FURTHEST_IN = 120.0  # a grid's outer readings have no limit, and a hole needs one
_MOST_STRETCHES = 12
# The drawing's measures are shares of the bridge's length, so that a finger can pick a flange of any girder.
_DEPTH, _PITCH, _END_LENGTH = 0.065, 0.092, 0.04
_LEVELS = {"bottom_flange": (0.0, 0.26), "web": (0.26, 0.74), "top_flange": (0.74, 1.0)}


def _assess(bridge: SteelBridge, loss: GirderLoss) -> Assessment:
    if loss.support and (end := beam_end(bridge.structure, loss.girder, loss.support, loss)):
        return _of_end(end, loss)
    width_in, thickness_in = map(max, zip(*built_plates_in(bridge.structure, loss), strict=True))
    part, range_ft = _plate_name(loss.girder, loss.element), loss.ends_ft(bridge.structure.length_ft)
    band_in = loss.band_height_in or width_in
    may_vanish = "cover_plate" in loss.element or band_in < width_in
    measures = [_measure(loss, "remaining_thickness_in", "Thickness left", thickness_in, may_vanish)]
    if loss.element == "web":
        return Assessment(part, measures, range_ft, {"the height of its band": band_in})
    width = _measure(loss, "remaining_width_in", "Width left", width_in, may_vanish, decimals=2)
    return Assessment(part, [*measures, width], range_ft)


def _measure(loss: GirderLoss, key: str, label: str, built_in: float, may_vanish: bool, decimals: int = 3) -> Measure:
    def leaving(left_in: float) -> GirderLoss:
        return loss.model_copy(update={key: left_in})

    left_in = built_in if getattr(loss, key) is None else getattr(loss, key)
    return Measure(key, label, "in.", decimals, built_in, left_in, leaving, may_vanish)


def _of_end(end: BeamEnd, loss: GirderLoss) -> Assessment:
    def leaving(left_in: float) -> GirderLoss:
        """A mean in place of any grid, with the holes that the grid had."""
        ranges_in = ((max(start, -_FURTHEST_IN), min(stop, _FURTHEST_IN)) for start, stop in end.holes_in)
        holes = tuple(
            Hole(x_in=float(start), y_in=0.0, length_in=float(stop - start), height_in=WINDOW_HEIGHT_IN)
            for start, stop in ranges_in
            if stop - start >= 0.01
        )
        return loss.model_copy(
            update={"remaining_thickness_in": left_in, "holes": holes, **dict.fromkeys(GRID_KEYS, ())}
        )

    section, left_in = end.section, end.web_thickness_in or 0.0
    measures = [
        Measure("remaining_thickness_in", "Web left", "in.", 3, section.web_thickness_in, left_in, leaving),
        _measure(loss, "remaining_flange_thickness_in", "Flange left", section.bottom_flange_in[1], False),
    ]
    if plate_in := end.bearing.stiffener_in:
        measures += [
            _measure(loss, "remaining_stiffener_width_in", "Stiffener width left", plate_in[0], True, decimals=2),
            _measure(loss, "remaining_stiffener_thickness_in", "Stiffener thickness left", plate_in[1], True),
        ]
    severities = {
        "the length of holes over the bearing": end.holed_in(*end.window_in),
        "the area of holes": sum(hole.length_in * hole.height_in for hole in loss.holes),
        "the bow of the web": loss.out_of_plane_in,
        "the stiffener's hold on the flange": loss.stiffener_loose,
    }
    return Assessment(_end_name(end.girder, end.support), measures, severities=severities)


def _plate_name(girder: int, element: str) -> str:
    return f"Girder {girder}, {words(element)}"


def _end_name(girder: int, support: int) -> str:
    return f"Girder {girder} at support {support}"


def _narrowed(bridge: SteelBridge, loss: GirderLoss) -> SteelBridge:
    only: dict[str, object] = {"girders": (loss.girder,)}
    if loss.support:
        only["points_ft"] = (bridge.structure.supports_ft[loss.support - 1],)
    return bridge.model_copy(update={"rating": bridge.rating.model_copy(update=only)})


class _Elevations:
    """The described girders, one under another. A beam end stands over its bearing, in front of the plates."""

    def __init__(self, girders: SteelGirders) -> None:
        self._girders, self._length_ft = girders, girders.length_ft
        self._end_ft = min(_END_LENGTH * self._length_ft, min(girders.spans_ft) / 4)

    def height_ft(self, girder: int, share_of_depth: float) -> float:
        return self._length_ft * (_DEPTH * share_of_depth - _PITCH * self._girders.described.index(girder))

    def plate(self, girder: int, element: str, start_ft: float, end_ft: float) -> Shape:
        bottom, top = (self.height_ft(girder, each) for each in _LEVELS[element.replace("cover_plate", "flange")])
        return rectangle("loss", start_ft, bottom, max(end_ft, start_ft + self._end_ft / 8), top)

    def end(self, girder: int, support: int) -> Shape:
        last = len(self._girders.supports_ft)
        start_ft = self._girders.supports_ft[support - 1] - self._end_ft * {1: 1.0, last: 0.0}.get(support, 0.5)
        return rectangle(
            "loss", start_ft, self.height_ft(girder, 0), start_ft + self._end_ft, self.height_ft(girder, 1)
        )

    def loss(self, loss: GirderLoss) -> Shape:
        if loss.support:
            return self.end(loss.girder, loss.support)
        return self.plate(loss.girder, loss.element, *loss.ends_ft(self._length_ft))

    def steel(self, girder: int) -> Iterator[Shape]:
        bottom, top = self.height_ft(girder, 0), self.height_ft(girder, 1)
        yield rectangle("concrete", -self._end_ft, bottom, self._length_ft + self._end_ft, top)
        for support in range(1, len(self._girders.supports_ft) + 1):
            (left_ft, _), (right_ft, _), *_ = self.end(girder, support).points
            yield bearing((left_ft + right_ft) / 2, bottom, self._length_ft / 120)

    def places(self, girder: int) -> Iterator[Place]:
        girders, member = self._girders, member_name(girder)
        for element in _LEVELS:
            for stretch in stretches_ft(girders.supports_ft, min(max(_MOST_STRETCHES // len(girders.spans_ft), 1), 10)):
                outline = self.plate(girder, element, *stretch).points
                yield Place(_plate_name(girder, element), outline, {"member": member, "element": element}, stretch)
        for support in filter(girders.bearing_at, range(1, len(girders.supports_ft) + 1)):
            keys: dict[str, str | int] = {"member": member, "element": "beam_end", "support": support}
            yield Place(_end_name(girder, support), self.end(girder, support).points, keys, stands_out=True)


def _places(bridge: SteelBridge) -> PlaceView:
    girders, drawn = bridge.structure, _Elevations(bridge.structure)
    described, margin_ft = girders.described, -1.8 * _END_LENGTH * girders.length_ft
    stations = list(enumerate(girders.supports_ft, 1))[:: 1 + len(girders.spans_ft) // 6]
    return PlaceView(
        "Each girder's flanges and web, and its ends over the bearings; depths enlarged",
        [*(shape for girder in described for shape in drawn.steel(girder)), *map(drawn.loss, bridge.section_loss)],
        [place for girder in described for place in drawn.places(girder)],
        [
            *(Label((margin_ft, drawn.height_ft(girder, 0.5)), f"G{girder}") for girder in described),
            *(
                Label((x_ft, drawn.height_ft(described[-1], -0.55)), f"{number}: {x_ft:.4g} ft")
                for number, x_ft in stations
            ),
        ],
        fills_width=True,
    )


TRACKING = Tracking(_assess, _places, narrowed=_narrowed)
