"""Sections made of rectangles stacked about one vertical axis, for many places at once."""

from dataclasses import dataclass

import numpy as np

from analysis.arrays import Floats


@dataclass(frozen=True, eq=False)
class Elastic:
    area: Floats
    centroid: Floats
    inertia: Floats
    """About the centroid."""

    def __add__(self, other: "Elastic") -> "Elastic":
        area = self.area + other.area
        centroid = (self.area * self.centroid + other.area * other.centroid) / area
        moved = self.area * (self.centroid - centroid) ** 2 + other.area * (other.centroid - centroid) ** 2
        return Elastic(area, centroid, self.inertia + other.inertia + moved)


@dataclass(frozen=True, eq=False)
class Rectangles:
    """Each array has the shape (rectangles, places). A rectangle may have no area."""

    bottom: Floats
    height: Floats
    width: Floats

    def __getitem__(self, which: slice) -> "Rectangles":
        return Rectangles(self.bottom[which], self.height[which], self.width[which])

    def __add__(self, other: "Rectangles") -> "Rectangles":
        pairs = ((self.bottom, other.bottom), (self.height, other.height), (self.width, other.width))
        return Rectangles(*map(np.vstack, pairs))

    @property
    def top(self) -> Floats:
        return self.bottom + self.height

    @property
    def areas(self) -> Floats:
        return self.width * self.height

    def elastic(self, scale: float = 1.0) -> Elastic:
        """`scale` is on the widths, as of a transformed material."""
        areas, middles = scale * self.areas, self.bottom + self.height / 2
        area = areas.sum(axis=0)
        centroid = (areas * middles).sum(axis=0) / np.where(area > 0, area, 1.0)
        return Elastic(area, centroid, (areas * (self.height**2 / 12 + (middles - centroid) ** 2)).sum(axis=0))

    @property
    def lateral_inertia(self) -> Floats:
        return np.asarray((self.height * self.width**3).sum(axis=0) / 12)

    def plastic(self, stress_above: Floats, stress_below: Floats) -> tuple[Floats, Floats]:
        """The level at which the forces balance, and their moment. Each rectangle has its own two stresses."""
        levels = np.sort(np.vstack([self.bottom, self.top]), axis=0)
        below = np.clip(levels[:, None] - self.bottom, 0, self.height)
        excess = (self.width * (stress_above * (self.height - below) - stress_below * below)).sum(axis=1)
        upper, place = np.argmax(excess <= 0, axis=0), np.arange(levels.shape[1])
        low, high = (upper - 1, place), (upper, place)
        level = levels[low] + (levels[high] - levels[low]) * excess[low] / (excess[low] - excess[high])
        cut = np.clip(level, self.bottom, self.top)
        above = stress_above * (self.top - cut) * ((self.top + cut) / 2 - level)
        under = stress_below * (cut - self.bottom) * (level - (self.bottom + cut) / 2)
        return level, (self.width * (above + under)).sum(axis=0)
