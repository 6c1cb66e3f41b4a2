"""A rib arch's elevation and cross-section."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from analysis.arrays import Floats
from rating.formatting import feet_and_inches, listing
from rating.records.drawing import Callout, Dimension, Note, Shape, View, band, bearing, hinge, line, rectangle
from rating.sketch import Share
from rating.structures.concrete_arch.axis import Axis
from rating.structures.concrete_arch.fit import ROUNDING_FT
from rating.structures.concrete_arch.members import FloorBeam, Frame, Girder
from rating.structures.concrete_arch.schema import ArchBridge, RibLoss
from rating.structures.concrete_arch.structure import Arch

_STEEL = {"bottom_steel_in2": 4.0, "bottom_inset_in": 3.0}
PLACEHOLDER: dict[str, Any] = {
    "span_ft": 100.0,
    "rise_ft": Share(0.25, "span_ft"),
    "roadway_width_ft": 28.0,
    "rib_offsets_ft": [Share(-0.4, "roadway_width_ft"), Share(0.4, "roadway_width_ft")],
    "rib": {
        "width_in": 36.0,
        "stations": [{"x_ft": 0.0, "depth_in": 24.0, "top_steel_in2": 4.0, "top_inset_in": 3.0, **_STEEL}],
    },
    "deck": {
        "elevation_ft": Share(1.2, "rise_ft"),
        "thickness_in": 8.0,
        "ends_x_ft": [Share(-0.55, "span_ft"), Share(0.55, "span_ft")],
    },
    "floor_beams": {"?": {"length_ft": 28.0, "width_in": 18.0, "depth_in": 36.0, **_STEEL}},
    "frames": [{"name": "?", "x_ft": 0.0, "floor_beam": "?"}],
}
_POINTS = 81
_LONGEST_DRAWN_POST = 0.3  # of the bridge's width, so that tall posts leave the cross-section legible
_SUPPORTS = {"fixed": "Fixed at both springings", "pinned": "Pinned at both springings", "three_hinged": "Three hinges"}


class _Rib:
    """Its outline, from stations and axis points that may as yet repeat, or stop short of the springings."""

    def __init__(self, arch: Arch) -> None:
        half_ft = arch.half_span_ft
        points: list[tuple[float, float]] = []
        typed = (point for point in arch.axis_points if abs(point[0]) <= half_ft + ROUNDING_FT)
        for x_ft, y_ft in (*typed, (-half_ft, 0.0), (half_ft, 0.0)):
            if all(abs(x_ft - other_ft) > ROUNDING_FT for other_ft, _ in points):
                points.append((x_ft, y_ft))
        drawable = {"axis_points_ft": tuple(points) if len(points) > 2 else (), "symmetric": False}
        self.axis = Axis(arch.model_copy(update=drawable))
        self._stations = np.array([(each.x_ft, each.depth_in / 12) for each in arch.in_order(arch.rib.stations)]).T

    def depth_ft(self, x_ft: ArrayLike) -> Floats:
        return np.asarray(np.interp(np.asarray(x_ft, dtype=float), self._stations[0], self._stations[1]))

    def curve_ft(self, x_ft: Floats, depths: float) -> Floats:
        """The points so many depths above the axis, square to it."""
        slope = self.axis.slope(x_ft)
        offset_ft = depths * self.depth_ft(x_ft) / np.hypot(1, slope)
        return np.column_stack([x_ft - offset_ft * slope, self.axis.height_ft(x_ft) + offset_ft])


def draw(bridge: ArchBridge) -> list[View]:
    rib = _Rib(bridge.structure)
    return [_elevation(bridge, rib), _cross_section(bridge.structure, rib)]


def _slab_ft(arch: Arch) -> tuple[float, float]:
    """The heights of its bottom and top."""
    half_ft = arch.deck.thickness_in / 24
    return arch.deck.elevation_ft - half_ft, arch.deck.elevation_ft + half_ft


def _soffit_ft(arch: Arch, girder: Girder) -> float:
    return _slab_ft(arch)[0] - max(girder.web_depth_in(arch.deck.thickness_in), 0) / 12


def _beam(arch: Arch, frame: Frame) -> FloorBeam:
    return arch.beam_of(frame) or next(iter(arch.floor_beams.values()))


def _axis_ft(arch: Arch, rib: _Rib, frame: Frame) -> float:
    return float(rib.axis.height_ft(np.clip(frame.x_ft, -arch.half_span_ft, arch.half_span_ft)))


def _elevation(bridge: ArchBridge, rib: _Rib) -> View:
    arch = bridge.structure
    half_ft, size = arch.half_span_ft, arch.span_ft / 70
    x_ft, frames = np.linspace(-half_ft, half_ft, _POINTS), arch.in_order(arch.frames)
    (bottom, top), ends_ft = _slab_ft(arch), arch.deck_ends_ft
    shapes = [*_abutments(arch, rib, size), *_posts(arch, rib, frames)]
    seat_ft = _soffit_ft(arch, arch.stringers) if arch.stringers else bottom
    shapes += [rectangle("concrete", ends_ft[0], seat_ft, ends_ft[1], bottom)] * bool(arch.stringers)
    for frame in frames:
        beam = _beam(arch, frame)
        shapes.append(_upright(frame.x_ft, beam.width_in, _soffit_ft(arch, beam), bottom))
    shapes.append(rectangle("concrete", ends_ft[0], bottom, ends_ft[1], top))
    shapes += [bearing(x, seat_ft, size) for x in ends_ft]
    shapes += [line("support", (x, bottom - size), (x, top + size)) for x in arch.deck.joints_x_ft]
    shapes.append(band("concrete", rib.curve_ft(x_ft, 0.5), rib.curve_ft(x_ft, -0.5)))
    shapes += [_loss(loss, arch, rib) for loss in bridge.section_loss]
    for x in {"fixed": (), "pinned": (-half_ft, half_ft), "three_hinged": (-half_ft, 0.0, half_ft)}[arch.supports]:
        shapes += hinge(x, float(rib.axis.height_ft(x)), size)
    span, rise = feet_and_inches(arch.span_ft), feet_and_inches(arch.rise_ft)
    return View(
        title="Elevation",
        shapes=tuple(shapes),
        dimensions=(
            Dimension(start=(-half_ft, 0), end=(half_ft, 0), text=span, side="below", key="span_ft"),
            Dimension(start=(half_ft, 0), end=(0, arch.rise_ft), text=rise, side="right", key="rise_ft"),
        ),
        notes=(*_elevation_notes(arch), *(_loss_note(loss, arch) for loss in bridge.section_loss)),
        callouts=tuple(Callout(at=(frame.x_ft, top), text=frame.name, key="frames") for frame in frames),
    )


def _upright(x_ft: float, width_in: float, from_ft: float, to_ft: float) -> Shape:
    return rectangle("concrete", x_ft - width_in / 24, from_ft, x_ft + width_in / 24, to_ft)


def _abutments(arch: Arch, rib: _Rib, size: float) -> Iterator[Shape]:
    for outward in (-1, 1):
        x_ft = np.array([outward * arch.half_span_ft])
        if arch.supports == "fixed":
            (upper,), (lower,) = rib.curve_ft(x_ft, 0.9).tolist(), rib.curve_ft(x_ft, -0.9).tolist()
            back, base = upper[0] + outward * size, lower[1] - size
            corners = (lower, upper, (back, upper[1]), (back, base), (lower[0], base))
            yield Shape(style="support", points=tuple((x, y) for x, y in corners))
        else:
            yield bearing(float(x_ft[0]), float(rib.axis.height_ft(x_ft[0])), 2 * size)


def _posts(arch: Arch, rib: _Rib, frames: list[Frame]) -> Iterator[Shape]:
    """A beam that sits on the rib is joined to it by a line."""
    for frame in frames:
        post, axis_ft, deck_ft = arch.post_of(frame), _axis_ft(arch, rib, frame), arch.deck.elevation_ft
        if post:
            yield _upright(frame.x_ft, post.width_in, axis_ft, deck_ft)
        else:
            yield line("line", (frame.x_ft, axis_ft), (frame.x_ft, deck_ft))


def loss_range_ft(loss: RibLoss, arch: Arch) -> tuple[float, float]:
    half_ft = arch.half_span_ft
    return -half_ft if loss.from_ft is None else loss.from_ft, half_ft if loss.to_ft is None else loss.to_ft


def _loss(loss: RibLoss, arch: Arch, rib: _Rib) -> Shape:
    """Half the depth for a face; all of it for weaker concrete."""
    start_ft, end_ft = np.clip(sorted(loss_range_ft(loss, arch)), -arch.half_span_ft, arch.half_span_ft)
    widen_ft = max(0, arch.span_ft / 100 - (end_ft - start_ft)) / 2
    x_ft = np.linspace(start_ft - widen_ft, end_ft + widen_ft, 2 + int(_POINTS * (end_ft - start_ft) / arch.span_ft))
    face = None if loss.fc_ksi else loss.face
    return band("loss", rib.curve_ft(x_ft, 0.5 * (face != "bottom")), rib.curve_ft(x_ft, -0.5 * (face != "top")))


def _loss_note(loss: RibLoss, arch: Arch) -> Note:
    found = [f"{loss.bar_area_loss_pct:g} % of {loss.face} bars lost"] * bool(loss.bar_area_loss_pct)
    found += [f'{loss.concrete_loss_in:g}" of {loss.face} concrete lost'] * bool(loss.concrete_loss_in)
    found += [f"f′c {loss.fc_ksi:g} ksi"] if loss.fc_ksi else []
    start_ft, end_ft = loss_range_ft(loss, arch)
    return Note(style="loss", text=f"{', '.join(found) or 'Nothing lost'}, x = {start_ft:g} to {end_ft:g} ft")


def _elevation_notes(arch: Arch) -> Iterator[Note]:
    axis = f"a spline through {len(arch.axis_points)} points" if arch.axis_points_ft else "a parabola"
    yield Note(text=f"{_SUPPORTS[arch.supports]}; the axis is {axis}")
    depths_in = [station.depth_in for station in arch.rib.stations]
    depths = " to ".join(f'{depth_in:g}"' for depth_in in sorted({min(depths_in), max(depths_in)}))
    yield Note(text=f"Rib {depths} deep", key="rib.stations")
    yield Note(text=f"Deck level {arch.deck.elevation_ft:g} ft", key="deck.elevation_ft")
    if joints_ft := arch.deck.joints_x_ft:
        yield Note(text=f"Open joint{'s' * (len(joints_ft) > 1)} at x = {listing(f'{x:g}' for x in joints_ft)} ft")


def _cross_section(arch: Arch, rib: _Rib) -> View:
    """At the frame with the longest posts."""
    deck_ft, (bottom, top), curb_ft = arch.deck.elevation_ft, _slab_ft(arch), arch.roadway_width_ft / 2
    frame = max(arch.frames, key=lambda each: (bool(arch.post_of(each)), abs(_axis_ft(arch, rib, each) - deck_ft)))
    beam, post, half_depth_ft = _beam(arch, frame), arch.post_of(frame), float(rib.depth_ft(frame.x_ft)) / 2
    soffit_ft, true_axis_ft = _soffit_ft(arch, beam), _axis_ft(arch, rib, frame)
    reach_ft = half_depth_ft + _LONGEST_DRAWN_POST * max(beam.length_ft, arch.roadway_width_ft)
    axis_ft = min(max(true_axis_ft, soffit_ft - reach_ft), top + reach_ft) if post else soffit_ft - half_depth_ft
    shapes = list(_deck_loads(arch))
    if post:
        shapes += [_upright(y, post.depth_in, axis_ft, bottom) for group in arch.posts_ft(post) for y in group]
    shapes.append(rectangle("concrete", -beam.length_ft / 2, soffit_ft, beam.length_ft / 2, bottom))
    if stringers := arch.stringers:
        shapes += [_upright(y, stringers.width_in, _soffit_ft(arch, stringers), bottom) for y in stringers.offsets_ft]
    shapes.append(rectangle("concrete", -curb_ft, bottom, curb_ft, top))
    shapes += [_upright(y, arch.rib.width_in, axis_ft - half_depth_ft, axis_ft + half_depth_ft) for y in arch.ribs_ft]
    road_ft = top + sum(layer.thickness_in for layer in arch.surfacing) / 12
    shapes += [rectangle("surfacing", -curb_ft, top, curb_ft, road_ft)] * bool(arch.surfacing)
    shapes.append(line("centreline", (0, min(soffit_ft, axis_ft) - 1), (0, max(road_ft, axis_ft) + 1)))
    left_ft, right_ft = arch.ribs_ft[0], arch.ribs_ft[-1]
    roadway, ribs = f"{feet_and_inches(2 * curb_ft)} roadway", f"{feet_and_inches(right_ft - left_ft)} between ribs"
    shortened = ", posts shortened" * (post is not None and axis_ft != true_axis_ft)
    return View(
        title=f"Cross-section at {frame.name}{shortened}" if arch.beam_of(frame) and post else "Cross-section",
        shapes=tuple(shapes),
        dimensions=(
            Dimension(start=(-curb_ft, top), end=(curb_ft, top), text=roadway, side="above", key="roadway_width_ft"),
            Dimension(start=(left_ft, axis_ft), end=(right_ft, axis_ft), text=ribs, side="below", key="rib_offsets_ft"),
        ),
        notes=tuple(_section_notes(arch)),
    )


def _deck_loads(arch: Arch) -> Iterator[Shape]:
    """A strip lies on the slab, and a line load stands like a railing."""
    bottom, top = _slab_ft(arch)
    for load in arch.deck.dead_loads:
        start_ft, end_ft = load.band_ft(arch.roadway_width_ft / 2)
        widen_ft, height_ft = (0.0, 0.5) if end_ft - start_ft > 0.3 else (0.15, 3.0)
        for side in (-1, 1):
            yield rectangle("load", side * (start_ft - widen_ft), bottom, side * (end_ft + widen_ft), top + height_ft)


def _section_notes(arch: Arch) -> Iterator[Note]:
    yield Note(text=f'{len(arch.ribs_ft)} ribs, {arch.rib.width_in:g}" wide', key="rib.width_in")
    yield Note(text=f'Slab {arch.deck.thickness_in:g}"', key="deck.thickness_in")
    if stringers := arch.stringers:
        yield Note(text=f'{len(stringers.offsets_ft)} stringers, {stringers.width_in:g}" × {stringers.depth_in:g}"')
    for name, beam in arch.floor_beams.items():
        size = f'{beam.width_in:g}" × {beam.depth_in:g}", {feet_and_inches(beam.length_ft)} long'
        yield Note(text=f"Floor beam {name}: {size}", key="floor_beams")
    for name, post in arch.posts.items():
        pair = ", in pairs" * (len(post.offsets_ft) == 2)
        yield Note(text=f'Post {name}: {post.width_in:g}" × {post.depth_in:g}"{pair}')
    for layer in arch.surfacing:
        yield Note(style="surfacing", text=f'Surfacing {layer.thickness_in:g}" at {layer.unit_weight_kcf:g} kcf')
    for load in arch.deck.dead_loads:
        yield Note(style="load", text=f"Each side: {load.name}, {load.load_klf:g} kip/ft")
