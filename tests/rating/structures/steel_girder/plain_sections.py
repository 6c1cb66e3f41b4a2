"""A girder's cross-section as a list of rectangles, summed by loops. Kip and inches; y is up from the flange."""

from math import inf, sqrt
from typing import NamedTuple

E = 29_000.0


class Plate(NamedTuple):
    part: str
    width: float
    low: float
    high: float
    fy: float

    @property
    def thickness(self):
        return self.high - self.low

    @property
    def area(self):
        return self.width * self.thickness

    @property
    def middle(self):
        return (self.low + self.high) / 2


class Flange:
    """With its cover plate."""

    def __init__(self, plates, width):
        self.area = sum(p.area for p in plates)
        self.iy = sum(p.thickness * p.width**3 / 12 for p in plates)
        self.j = sum(p.width * p.thickness**3 * (1 - 0.63 * p.thickness / p.width) / 3 for p in plates)
        self.middle = sum(p.area * p.middle for p in plates) / self.area
        self.slenderness = width / (self.area / width)


def covers(entry, x):
    return entry.get("from_ft", 0) <= x <= entry.get("to_ft", inf)


class Section:
    def __init__(self, structure, line, x, losses, deck_width):
        name = next(s["section"] for s in line["segments"] if x < s.get("to_ft", inf))
        self.given = given = structure["sections"][name]
        self.rolled = "web_in" not in given
        if self.rolled:
            top = bottom = (given["flange_width_in"], given["flange_thickness_in"])
            self.D, web = given["depth_in"] - 2 * top[1], given["web_thickness_in"]
        else:
            (self.D, web), top, bottom = given["web_in"], given["top_flange_in"], given["bottom_flange_in"]
        self.fy = fy = given.get("fy_ksi", structure["fy_ksi"])
        self.fyw = given.get("web_fy_ksi", fy)
        self.top, self.bottom, self.built_web = top, bottom, web
        self.web_low, self.web_high = bottom[1], bottom[1] + self.D
        self.depth = depth = self.web_high + top[1]
        self.extra_area = self.extra_inertia = 0.0
        if self.rolled:
            self.extra_area = given.get("area_in2", bare := 2 * top[0] * top[1] + self.D * web) - bare
            bare = (top[0] * depth**3 - (top[0] - web) * self.D**3) / 12
            self.extra_inertia = given.get("ix_in4", bare) - bare

        here = [loss for loss in losses if covers(loss, x)]

        def left(element, size):
            mine = [loss for loss in here if loss["element"] == element]
            keys = ("remaining_width_in", "remaining_thickness_in")
            return [min([built, *(m.get(key, built) for m in mine)]) for key, built in zip(keys, size, strict=True)]

        cover = {p["face"]: p["size_in"] for p in line.get("cover_plates", []) if covers(p, x)}
        (top_width, t), plates = left("top_flange", top), []
        plates.append(Plate("top", top_width, depth - t, depth, fy))
        bottom_width, t = left("bottom_flange", bottom)
        low = 0 if "bottom" in cover else bottom[1] - t
        plates.append(Plate("bottom", bottom_width, low, low + t, fy))
        if "bottom" in cover:
            b, t = left("bottom_cover_plate", cover["bottom"])
            plates.append(Plate("bottom", b, -t, 0, fy))
        if "top" in cover:
            b, t = left("top_cover_plate", cover["top"])
            plates.append(Plate("top", b, depth + cover["top"][1] - t, depth + cover["top"][1], fy))
        bands = [loss.get("band_height_in", inf) for loss in here if loss["element"] == "web"]
        band, thinned = min(max(bands, default=0), self.D), left("web", (self.D, web))[1]
        self.tw = thinned if band == self.D else web
        plates.append(Plate("web", thinned, self.web_low, self.web_low + band, self.fyw))
        plates.append(Plate("web", web, self.web_low + band, self.web_high, self.fyw))
        self.plates = plates = [p for p in plates if p.area > 0]
        self.web_area = sum(p.area for p in plates if p.part == "web")
        self.area = sum(p.area for p in plates) + self.extra_area
        self.lowest, self.highest = min(p.low for p in plates), max(p.high for p in plates)
        self.flanges = {
            1: Flange([p for p in plates if p.part == "top"], top_width),
            -1: Flange([p for p in plates if p.part == "bottom"], bottom_width),
        }

        deck = structure.get("deck", {})
        self.composite = deck.get("composite", False)
        self.haunch = given.get("haunch_in", deck.get("haunch_in", 0))
        self.bars = []
        if deck:
            self.n = deck.get("modular_ratio", E / (1820 * sqrt(deck["fc_ksi"])))
            soffit = depth + max(self.haunch * deck.get("haunch_structural", False), cover.get("top", (0, 0))[1])
            ts = deck["thickness_in"] - deck.get("sacrificial_in", 0)
            self.slab = Plate("deck", deck_width, soffit, soffit + ts, 0.85 * deck["fc_ksi"])
            for layer in deck.get("bars", []):
                if self.composite and covers(layer, x):
                    area, y = layer["bar_area_in2"] * deck_width / layer["spacing_in"], soffit + layer["height_in"]
                    self.bars.append(Plate("bars", area / 1e-4, y - 5e-5, y + 5e-5, deck["fy_ksi"]))
        self.plastic = {sign: self._plastic(sign) for sign in (1, -1)}
        self.stages = {sign: [self.elastic(sign, ratio) for ratio in (None, 3, 1)] for sign in (1, -1)}

    def elastic(self, sign, ratio):
        """The neutral axis and the inertia, of the steel alone or with a deck at `ratio` times n."""
        plates = list(self.plates)
        if self.composite and ratio:
            plates += [self.slab._replace(width=self.slab.width / self.n / ratio)] if sign > 0 else self.bars
        parts = [(p.area, p.middle, p.area * p.thickness**2 / 12) for p in plates]
        parts.append((self.extra_area, self.depth / 2, self.extra_inertia))
        axis = sum(a * y for a, y, _ in parts) / sum(a for a, _, _ in parts)
        return axis, sum(own + a * (y - axis) ** 2 for a, y, own in parts)

    def per_moment(self, sign, face):
        """1/S of the three stages at the top (1) or bottom (-1) of the steel."""
        y = self.highest if face > 0 else self.lowest
        return [face * (y - axis) / inertia for axis, inertia in self.stages[sign]]

    def moment_at(self, stress, sign, face, m1, m2):
        first, second, third = self.per_moment(sign, face)
        return m1 + m2 + (stress - m1 * first - m2 * second) / third if third > 0 else inf

    def compressed_web(self, sign, axis):
        return min(max(self.web_high - axis if sign > 0 else axis - self.web_low, 0), self.D)

    def hybrid(self, sign):
        rho, axis = min(self.fyw / self.fy, 1), self.stages[sign][2][0]
        reach, face = max((abs(self.web_high - axis), 1), (abs(axis - self.web_low), -1))
        if abs(self.web_high + self.web_low - 2 * axis) < 1e-9:
            face = sign
        beta = 2 * reach * self.tw / self.flanges[face].area
        return (12 + beta * (3 * rho - rho**3)) / (12 + 2 * beta)

    def _plastic(self, sign):
        """Mp and its neutral axis, by bisection."""
        plates = self.plates + (([self.slab] if sign > 0 else self.bars) if self.composite else [])

        def forces(y):
            for p in plates:
                cut = min(max(y, p.low), p.high)
                yield p.fy * p.width * (p.high - cut), (p.high + cut) / 2
                if p.part != "deck":
                    yield -p.fy * p.width * (cut - p.low), (p.low + cut) / 2

        low, high = self.lowest, max(p.high for p in plates)
        for _ in range(45):
            y = (low + high) / 2
            low, high = (y, high) if sum(force for force, _ in forces(y)) > 0 else (low, y)
        return sum(force * (at - y) for force, at in forces(y)), y
