"""A culvert's section, with the wheel patches that reach its crown."""

import math

import numpy as np

from rating.formatting import feet_and_inches
from rating.provisions.traffic import TIRE_LENGTH_IN, TIRE_WIDTH_IN, WHEEL_GAUGE_FT
from rating.records.drawing import Dimension, Note, Point, Shape, View, line, rectangle
from rating.structures.metal_culvert.schema import Culvert, CulvertBridge
from rating.structures.metal_culvert.wheels import patch_length_ft, patch_width_ft
from rating.working.terms import number

PLACEHOLDER = {"shape": "round", "span_ft": 10.0, "corrugation": "6x2", "fill_ft": 3.0}
_POINTS = 73


def draw(bridge: CulvertBridge) -> list[View]:
    return [_section(bridge), _along_barrel(bridge)]


def outline(culvert: Culvert) -> list[Point]:
    """About the middle of the invert or springing line. A sketch: only span and rise are known."""
    half, rise = culvert.span_ft / 2, _rise_ft(culvert)
    if culvert.shape == "arch" and rise <= half:
        radius = (half**2 + rise**2) / (2 * rise)
        angles = np.linspace(-1, 1, _POINTS) * 2 * math.atan(rise / half)
        x, y = radius * np.sin(angles), radius * np.cos(angles) - (radius - rise)
    elif culvert.shape == "arch":
        angles = np.linspace(0, math.pi, _POINTS)
        x, y = half * np.cos(angles), rise * np.sin(angles)
    else:
        angles = np.linspace(0, 2 * math.pi, _POINTS)
        widest, fullness = (0.5, 1.0) if culvert.shape == "round" else (0.3, 0.65)
        sine = np.sin(angles)
        x, y = (
            half * np.cos(angles),
            rise * np.where(sine >= 0, widest + (1 - widest) * sine, widest * (1 - np.abs(sine) ** fullness)),
        )
    return list(zip(np.round(x, 3).tolist(), np.round(y, 3).tolist(), strict=True))


def _rise_ft(culvert: Culvert) -> float:
    return culvert.rise_ft or culvert.span_ft * {"round": 1.0, "pipe_arch": 0.65, "arch": 0.45}[culvert.shape]


def _section(bridge: CulvertBridge) -> View:
    culvert = bridge.structure
    span, rise = culvert.span_ft, _rise_ft(culvert)
    road, length_ft = rise + culvert.fill_ft, float(patch_length_ft(bridge))
    pitch = span + (culvert.clear_spacing_ft or span / 3)
    centres = [barrel * pitch for barrel in range(culvert.barrels)]
    margin = max(0.7 * span, 0.55 * length_ft)
    left, right = -margin, centres[-1] + margin
    shapes = _ground(culvert, left, right, -0.08 * span, road)
    for centre in centres:
        ring = tuple((centre + x, y) for x, y in outline(culvert))
        shapes += [Shape(style="opening", points=ring), line("loss" if bridge.section_loss else "metal", *ring)]
        if culvert.shape == "arch":
            feet = (centre - span / 2, centre + span / 2)
            shapes += [rectangle("concrete", x - 0.05 * span, -0.06 * span, x + 0.05 * span, 0) for x in feet]
    shapes += _wheel(0.0, TIRE_LENGTH_IN / 12, length_ft, rise, road)
    rise_key = "span_ft" if culvert.shape == "round" and not culvert.rise_ft else "rise_ft"
    dimensions = (
        Dimension(start=(-span / 2, 0), end=(span / 2, 0), text=feet_and_inches(span), side="below", key="span_ft"),
        Dimension(start=(right, 0), end=(right, rise), text=feet_and_inches(rise), side="right", key=rise_key),
        Dimension(
            start=(right, rise), end=(right, road), text=f"{culvert.fill_ft:.2f} ft", side="right", key="fill_ft"
        ),
        Dimension(
            start=(-length_ft / 2, rise),
            end=(length_ft / 2, rise),
            text=f"patch {length_ft:.2f} ft",
            side="above",
            key="fill_ft",
        ),
    )
    return View(title="Section, along traffic", shapes=tuple(shapes), dimensions=dimensions, notes=_notes(bridge))


def _along_barrel(bridge: CulvertBridge) -> View:
    culvert = bridge.structure
    width_ft = float(patch_width_ft(bridge, number(TIRE_WIDTH_IN)))
    wheel, reach = WHEEL_GAUGE_FT / 2, WHEEL_GAUGE_FT / 2 + max(width_ft / 2 + 1, 6)
    shapes = [*_ground(culvert, -reach, reach, 0, culvert.fill_ft), line("metal", (-reach, 0), (reach, 0))]
    for x in (-wheel, wheel):
        shapes += _wheel(x, TIRE_WIDTH_IN / 12, width_ft, 0, culvert.fill_ft)
    dimensions = (
        Dimension(
            start=(-wheel, culvert.fill_ft),
            end=(wheel, culvert.fill_ft),
            text=feet_and_inches(WHEEL_GAUGE_FT),
            side="above",
        ),
        Dimension(
            start=(wheel - width_ft / 2, 0),
            end=(wheel + width_ft / 2, 0),
            text=f"patch {width_ft:.2f} ft",
            side="below",
            key="fill_ft",
        ),
    )
    tire = f", for a {TIRE_WIDTH_IN:g} in. tire" if bridge.rating.method == "LRFR" else ""
    note = Note(style="load", text=f"Wheel load spread to the crown by {bridge.rating.method}{tire}")
    return View(title="Over the crown, across traffic", shapes=tuple(shapes), dimensions=dimensions, notes=(note,))


def _ground(culvert: Culvert, left: float, right: float, bottom: float, road: float) -> list[Shape]:
    paved = road - min(culvert.surfacing_ft, culvert.fill_ft)
    return [rectangle("soil", left, bottom, right, paved), rectangle("surfacing", left, paved, right, road)]


def _wheel(x: float, contact_ft: float, patch_ft: float, crown: float, road: float) -> list[Shape]:
    spread = (
        (x - contact_ft / 2, road),
        (x + contact_ft / 2, road),
        (x + patch_ft / 2, crown),
        (x - patch_ft / 2, crown),
    )
    return [
        Shape(style="load", points=spread),
        rectangle("support", x - contact_ft / 2, road, x + contact_ft / 2, road + 0.5),
    ]


def _notes(bridge: CulvertBridge) -> tuple[Note, ...]:
    culvert = bridge.structure
    built_in = culvert.built_thickness_in
    plate = f"{culvert.corrugation} {culvert.material}{f', {built_in:.3f} in. as built' * bool(built_in)}"
    notes = [Note(style="metal", text=plate, key="corrugation")]
    if bridge.section_loss and 0 < bridge.remaining_in() <= built_in:
        notes.append(
            Note(style="loss", text=f"Thinned to {bridge.remaining_in():.4g} in., {bridge.loss_pct:.1f} % lost")
        )
    if culvert.surfacing:
        notes.append(Note(style="surfacing", text=f"Surfacing {12 * culvert.surfacing_ft:g} in., within the fill"))
    return tuple(notes)
