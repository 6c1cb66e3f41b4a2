"""Vehicles, load factors and lanes per girder, from the MBE, LRFD 4.6.2.2 and Std 3.23. Kip and ft."""

from math import radians, tan

import numpy as np

TRUCKS = {
    "HL-93": ("design", [8, 32, 32], [14, 14]),
    "HS20": ("design", [8, 32, 32], [14, 14]),
    "H20": ("design", [8, 32], [14]),
    "TYPE3": ("legal", [16, 17, 17], [15, 4]),
    "TYPE3-3": ("legal", [12, 12, 12, 16, 14, 14], [15, 4, 15, 16, 4]),
    "NRL": ("legal", [6, 8, 8, 17, 17, 8, 8, 8], [6, 4, 4, 4, 4, 4, 4]),
    "SU7": ("legal", [11.5, 8, 8, 17, 17, 8, 8], [10, 4, 4, 4, 4, 4]),
    "EV3": ("emergency", [24, 31, 31], [15, 4]),
}


class Vehicle:
    def __init__(self, name, data):
        self.name, self.options, self.permit = name, data["rating"], None
        self.lrfr, self.adtt = self.options["method"] == "LRFR", self.options.get("adtt", 5000)
        if name in TRUCKS:
            self.category, self.axles, self.spacings = TRUCKS[name]
        else:
            own = next(v for v in data["vehicle"] if v["name"] == name)
            self.category, self.axles, self.spacings = own["category"], own["axles_kip"], own["spacings_ft"]
            self.permit = own.get("permit_type", "routine") if self.category == "permit" else None
        self.alone = self.permit not in (None, "routine")

    def levels(self):
        """Each level, with its live-load factors for strength and for service."""
        if not self.lrfr:
            return [("inventory", 2.17, 1.67), ("operating", 1.3, 1.0)]
        if self.category == "design":
            return [("inventory", 1.75, 1.3), ("operating", 1.35, 1.0)]
        column = {"legal": [1.3, 1.3, 1.45], "emergency": [1.3] * 3}.get(self.category)
        if self.alone:
            column = [{"escorted": 1.1, "single_trip": 1.2, "multiple_trip": 1.4}[self.permit]] * 3
        elif self.permit:
            density = sum(self.axles) / sum(self.spacings)
            column = [1.3, 1.35, 1.4] if density <= 2 else [1.2, 1.25, 1.35] if density <= 3 else [1.15, 1.2, 1.3]
        factor = self.options.get("live_load_factor", float(np.interp(self.adtt, [100, 1000, 5000], column)))
        return [(self.category, factor, 1.0 if self.permit else 1.3)]

    def effect(self, line, kind, hogging, pier, span, loaded):
        """Of one lane, with impact. `span` is the bridge's longest, and `loaded` the length for LFR's impact."""
        impact = 1 + self.options.get("impact", 0.33 if self.lrfr else min(0.3, 50 / (loaded + 125)))
        spacings = [self.spacings]
        if self.name in ("HL-93", "HS20"):
            spacings = [[14, rear] for rear in range(14, 31)]
        elif self.name == "NRL":
            spacings = [[front, *self.spacings[1:]] for front in range(6, 15)]
        drop = self.lrfr and self.name in ("HL-93", "NRL")
        truck = max(line.truck(self.axles, each, drop) for each in spacings)
        if not self.lrfr:
            if self.name in ("HS20", "H20"):
                peaks = line.peaks()[: 2 if hogging else 1]
                truck = max(truck, 0.64 * line.area + (18 if kind == "moment" else 26) * sum(peaks))
            return impact * truck
        effects = [impact * truck]
        if self.name == "HL-93":
            effects = [impact * max(truck, line.truck([25, 25], [4], True)) + 0.64 * line.area]
            if pier:
                effects.append(0.9 * (impact * line.two_trucks(self.axles, self.spacings, 50) + 0.64 * line.area))
        elif self.name == "TYPE3-3":
            if span > 200:
                effects.append(0.75 * impact * truck + 0.2 * line.area)
            if pier:
                pair = line.truck(self.axles * 2, [*self.spacings, 30, *self.spacings])
                effects.append(0.75 * impact * pair + 0.2 * line.area)
        elif self.permit not in (None, "escorted") and self.adtt > 500 and (span >= 200 or hogging):
            effects.append(impact * truck + 0.2 * line.area)
        return max(effects)


class Lanes:
    def __init__(self, data, girder):
        self.structure = structure = data["structure"]
        self.options, self.count = data["rating"], structure["girder_count"]
        self.s, self.w = structure["girder_spacing_ft"], structure["roadway_width_ft"]
        self.de = (self.w - (self.count - 1) * self.s) / 2
        self.exterior = girder in (1, self.count)
        fit = 1 if self.w < 18 else max(2, int(self.w // 12))
        self.abreast = min(fit, self.options.get("loaded_lanes", fit))

    def lever(self, trucks):
        wheels = [0, 6, 10, 16][: 2 * trucks]
        if self.exterior:
            curb = min(2, (self.w - wheels[-1]) / 2)
            return sum(max(0, 1 - (curb - self.de + u) / self.s) for u in wheels) / 2
        return max(sum(max(0, 1 - abs(u - over) / self.s) for u in wheels) / 2 for over in wheels)

    def lfr_lever(self):
        return max(self.lever(trucks) for trucks in (1, min(2, self.abreast)))

    def lfr(self):
        s = self.s
        if self.exterior:
            return max(self.lfr_lever(), (s / 11 if s <= 6 else s / (8 + 0.5 * s)) if self.count >= 4 else 0)
        divisor, limit = (11, 14) if self.abreast > 1 else (14, 10)
        return s / divisor if s <= limit else self.lfr_lever()

    def lrfr(self, kind, span, kg, alone, to_support):
        """`to_support` runs from 0 at midspan to 1."""
        s, deck, skew = self.s, self.structure["deck"], self.structure.get("skew_deg", 0)
        k = kg / (12 * span * (deck["thickness_in"] - deck.get("sacrificial_in", 0)) ** 3)
        if kind == "moment":
            one = 0.06 + (s / 14) ** 0.4 * (s / span) ** 0.3 * k**0.1
            more, outer = 0.075 + (s / 9.5) ** 0.6 * (s / span) ** 0.2 * k**0.1, 0.77 + self.de / 9.1
            reduces = self.options.get("skew_reduces_moment") and skew >= 30
            skewed = 1 - 0.25 * k**0.25 * (s / span) ** 0.5 * tan(radians(min(skew, 60))) ** 1.5 if reduces else 1
        else:
            one, more, outer = 0.36 + s / 25, 0.2 + s / 12 - (s / 35) ** 2, 0.6 + self.de / 10
            skewed = 1 + 0.2 * k**-0.3 * tan(radians(skew)) * to_support
        if self.exterior:
            one, more = 1.2 * self.lever(1), more * outer
            offsets = [(i - (self.count - 1) / 2) * s for i in range(self.count)]
            for j in range(1, self.abreast + 1) if self.structure.get("rigid_diaphragms", True) else ():
                trucks = sum(self.w / 2 - 5 - i * min(12, self.w / 2) for i in range(j))
                share = j / self.count + offsets[-1] * trucks / sum(x * x for x in offsets)
                share *= [1.2, 1, 0.85, 0.65][min(j, 4) - 1]
                one, more = (max(one, share), more) if j == 1 else (one, max(more, share))
        return skewed * (one / 1.2 if alone else one if self.abreast == 1 else max(one, more))
