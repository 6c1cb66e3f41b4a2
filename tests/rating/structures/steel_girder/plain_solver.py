"""A slow rating of a steel girder bridge, station by station, that shares no code with the product."""

from functools import cache
from itertools import pairwise, product
from math import inf
from typing import NamedTuple

from tests.rating.structures.steel_girder.plain_beam import NEAR, Beam, Line
from tests.rating.structures.steel_girder.plain_ends import end_resistances
from tests.rating.structures.steel_girder.plain_resistance import Bent, lfr_gradient, lrfr_gradient, web_shear
from tests.rating.structures.steel_girder.plain_sections import Section, covers
from tests.rating.structures.steel_girder.plain_traffic import Lanes, Vehicle

BESIDE = 1e-4  # ft: how far to one side of a station its section is read
NOTHING = (0.0, "no capacity")


class Check(NamedTuple):
    rf: float
    capacity: float
    dead_load: float
    live_load: float
    station: float
    branch: str


def plain_rating(data, also_at=()):
    """The lowest check for each (member, limit state, vehicle, level)."""
    lowest = {}
    for line in data["structure"]["girder_lines"]:
        for number in set(line["girders"]) & set(data["rating"].get("girders", line["girders"])):
            for key, (capacity, dead, live, *place) in Girder(data, line, number).checks(also_at):
                if live > 1e-3:
                    check = Check((capacity - dead) / live, capacity, dead, live, *place)
                    lowest[f"girder_{number}", *key] = min(check, lowest.get((f"girder_{number}", *key), check))
    return lowest


class Girder:
    def __init__(self, data, line, number):
        self.data, self.line, self.number = data, line, number
        self.structure, self.options = structure, options = data["structure"], data["rating"]
        self.lrfr, self.lanes, self.deck = options["method"] == "LRFR", Lanes(data, number), structure.get("deck", {})
        self.spans, spacing = structure["spans_ft"], structure["girder_spacing_ft"]
        self.tributary = spacing / 2 + structure["overhang_ft"] if self.lanes.exterior else spacing
        width = 12 * self.tributary
        if self.deck and not self.lrfr:
            ts = self.deck["thickness_in"] - self.deck.get("sacrificial_in", 0)
            width = min(width, 12 * ts, 3 * min(self.spans))
        width = self.deck.get("effective_width_in", width)
        mine = [loss for loss in data.get("section_loss", []) if loss["member"] == f"girder_{number}"]
        self.end_losses = {loss["support"]: loss for loss in mine if loss["element"] == "beam_end"}
        self.losses = [loss for loss in mine if loss["element"] != "beam_end"]
        ranges = [*line["segments"], *line.get("cover_plates", []), *self.losses, *self.deck.get("bars", [])]
        edges = sorted({0, sum(self.spans), *(r[key] for r in ranges for key in ("from_ft", "to_ft") if key in r)})
        self.pieces = [
            (a, b, *(Section(structure, line, (a + b) / 2, losses, width) for losses in ([], self.losses)))
            for a, b in pairwise(edges)
        ]
        self.beams = [Beam(self.spans, edges, lambda x, n=n: self.built(x).stages[1][n][1]) for n in range(3)]
        self.supports = self.beams[0].supports
        self.braces = sorted({*self.supports, *structure.get("braces_ft", [])})
        self.loads = self.dead_loads()
        self.dead, self.live, self.influence = cache(self.dead), cache(self.live), cache(self.influence)

    def built(self, x):
        return next((built for _, end, built, _ in self.pieces if x < end), self.pieces[-1][2])

    def inspected(self, x):
        return next(left for _, end, _, left in self.pieces if x < end)

    def dead_loads(self):
        """Line loads and point loads, by kind. `measured` is the part of dw whose thickness was measured."""
        structure, deck, length = self.structure, self.deck, self.supports[-1]
        loads = {kind: ([], []) for kind in ("dc1", "dc2", "dw", "measured")}
        count, roadway = structure["girder_count"], structure["roadway_width_ft"]
        whole = (count - 1) * structure["girder_spacing_ft"] + 2 * structure["overhang_ft"]
        for start, end, built, _ in self.pieces:
            klf = 0.490 * built.area / 144 * (1 + structure.get("steel_details_pct", 0) / 100)
            if deck:
                width = whole / count if deck.get("share") == "equal" else self.tributary
                area = width * deck["thickness_in"] / 12 + built.haunch * built.top[0] / 144
                klf += deck.get("concrete_unit_weight_kcf", 0.150) * area
            loads["dc1"][0].append((klf, start, end))
        for layer in structure.get("surfacing", []):
            klf = layer["thickness_in"] / 12 * layer.get("unit_weight_kcf", 0.140) * layer.get("width_ft", roadway)
            loads["measured" if layer.get("field_measured") else "dw"][0].append((klf / count, 0, length))
        for load in structure.get("dead_loads", []):
            sharing, (lines, points) = load.get("girders", range(1, count + 1)), loads[load.get("kind", "dc1")]
            if self.number in sharing:
                lines.append(((load.get("load_klf", 0) + load.get("load_ksf", 0) * roadway) / len(sharing), 0, length))
                points += [(load["load_kip"] / len(sharing), at) for at in load.get("at_ft", [])]
        return loads

    def dead(self, kind, x, side):
        beams = (self.beams[0], *[self.beams[1]] * 3)
        return [beam.dead(kind, x, side, *load) for beam, load in zip(beams, self.loads.values(), strict=True)]

    def factored(self, kind, x, side, sign):
        """On the steel alone, and on the long-term section."""
        dc1, dc2, dw, measured = (sign * effect for effect in self.dead(kind, x, side))
        if not self.lrfr:
            return 1.3 * dc1, 1.3 * (dc2 + dw + measured)
        surfacing = max(1.5 * dw, 0.65 * dw) + max(1.25 * measured, 0.65 * measured)
        return max(1.25 * dc1, 0.9 * dc1), max(1.25 * dc2, 0.9 * dc2) + surfacing

    def kg(self, start, end):
        total = 0.0
        for a, b, built, _ in self.pieces:
            axis, inertia = built.stages[1][0]
            kg = built.n * (inertia + built.composite * built.area * (built.slab.middle - axis) ** 2)
            total += kg * max(0, min(b, end) - max(a, start))
        return total / (end - start)

    def span_of(self, x, side):
        return next(n for n, end in enumerate(self.supports[1:]) if x + side * BESIDE < end)

    def influence(self, kind, x, side, sign, boost):
        return Line(self.beams[2], kind, x, side, sign, boost)

    def live(self, vehicle, kind, x, side, sign):
        """The girder's share, with impact and without a load factor."""
        first = last = self.span_of(x, side)
        start, end = self.supports[first : first + 2]
        hogging, inner = kind == "moment" and sign < 0, self.supports[1:-1]
        pier = kind == "reaction" and x in inner
        if pier or (hogging and self.beams[2].dead(kind, x, side, [(1, 0, self.supports[-1])], []) < -1e-3):
            nearest = min((s for s in (start, end) if s in inner), key=lambda s: abs(s - x))
            pier, last = True, self.supports.index(nearest)
            first = last - 1
        span = (self.supports[last + 1] - self.supports[first]) / (last - first + 1)
        given = self.options.get("distribution", {})
        lanes, boost = given.get("moment" if kind == "moment" else "shear"), 1.0
        if not lanes and self.lrfr:
            kg = given.get("kg_in4") or self.kg(self.supports[first], self.supports[last + 1])
            lanes = self.lanes.lrfr(kind, span, kg, vehicle.alone, abs(2 * x - start - end) / (end - start))
        elif not lanes:
            lanes = self.lanes.lfr()
            if kind != "moment" and min(x - start, end - x) < NEAR:
                boost = max(1, self.lanes.lfr_lever() / lanes)
        loaded = span if kind != "shear" else end - x if sign > 0 else x - start
        line = self.influence(kind, x, side, sign, boost)
        return lanes * vehicle.effect(line, kind, hogging, pier, max(self.spans), loaded)

    def bay(self, vehicle, factor, x, side, sign):
        """Lb, the factored envelope at its ends and quarter points, and the sections within it."""
        start, end = next((a, b) for a, b in pairwise(self.braces) if x + side * BESIDE < b)
        moments = []
        for quarter in range(5):
            at, inward = start + (end - start) * quarter / 4, 1 if quarter < 4 else -1
            live = self.live(vehicle, "moment", at, inward, sign)
            moments.append(12 * (sum(self.factored("moment", at, inward, sign)) + factor * live))
        sections = {(*s.plates, *s.bars * (sign < 0)): s for a, b, _, s in self.pieces if a < end and b > start}
        return 12 * (end - start), moments, list(sections.values())

    def bent(self, x, side, sign):
        dead = [12 * moment for moment in self.factored("moment", x, side, sign)]
        return Bent(self.inspected(x + side * BESIDE), sign, *dead)

    def lfr_compact(self, vehicle, factor, x, side, sign, held):
        lb, moments, _ = self.bay(vehicle, factor, x, side, sign)
        return self.bent(x, side, sign).lfr_compact(lb, min(moments[0], moments[4]), held)

    def flexure(self, vehicle, factor, x, side, sign):
        """In kip-in, with its branch."""
        bent, held = self.bent(x, side, sign), sign > 0 and self.structure.get("top_flange_braced", True)
        if sign > 0 and bent.s.composite:
            if self.lrfr:
                return max(bent.lrfr_composite(len(self.spans) > 1), NOTHING)
            span = self.span_of(x, side)
            piers = product(set(self.supports[span : span + 2]) & set(self.supports[1:-1]), (-1, 1))
            compact = all(self.lfr_compact(vehicle, factor, *pier, -1, False) for pier in piers)
            return max(bent.lfr_composite(compact), NOTHING)
        lb, moments, sections = self.bay(vehicle, factor, x, side, sign)
        cb = (lrfr_gradient if self.lrfr else lfr_gradient)(moments) if len(sections) == 1 else 1.0
        others = [] if held else [Bent(section, sign, *bent.dead) for section in sections]
        if self.lrfr:
            a6 = self.options.get("appendix_a6", True) and self.structure.get("skew_deg", 0) <= 20
            limits = list(bent.lrfr(lb, cb, a6)[: 2 if held else 3])
            lateral = [other.lrfr(lb, cb, a6)[3] for other in others]
        elif self.lfr_compact(vehicle, factor, x, side, sign, held):
            return bent.mp, "LFR Mp"
        else:
            limits = [(bent.myt, "LFR tension"), bent.lfr_local(held)]
            lateral = [other.lfr_lateral(lb, cb) for other in others]
        limits += [(bent.myc * m / other.myc, name) for (m, name), other in zip(lateral, others, strict=True)]
        return max(min(limits), NOTHING)

    def shear(self, vehicle, factor, x, side, dead, live):
        at, length = x + side * BESIDE, self.supports[-1]
        zone = next((zone for zone in self.line.get("stiffeners", []) if covers(zone, at)), {})
        spacing = zone.get("spacing_in", inf)
        start = at - (at - zone.get("from_ft", 0)) % (spacing / 12)
        end = min(start + spacing / 12, zone.get("to_ft", length))
        webs = [loss for loss in self.losses if loss["element"] == "web"]
        sound = not any(loss.get("from_ft", 0) < end - NEAR and loss.get("to_ft", inf) > start + NEAR for loss in webs)
        end_panel = 12 * min(at, length - at) < spacing
        whole, buckling, name = web_shear(self.inspected(at), spacing, end_panel, sound, self.lrfr)
        if self.lrfr or whole == buckling:
            return whole, name
        bending = []
        for sign in (1, -1):
            moments = sum(self.factored("moment", x, side, sign)), factor * self.live(vehicle, "moment", x, side, sign)
            bending.append((*moments, max(self.flexure(vehicle, factor, x, side, sign)[0] / 12, 1e-9)))
        low, high = buckling, whole
        for _ in range(40):
            trial = (low + high) / 2
            used = max((moment + max(trial - dead, 0) / live * more) / strength for moment, more, strength in bending)
            low, high = (trial, high) if trial <= whole * (2.2 - 1.6 * used) else (low, trial)
        return low, name if high == whole else "moment and shear"

    def service(self, x, side, sign, live):
        section = self.inspected(x + side * BESIDE)
        dc1, *later = (12 * sign * moment for moment in self.dead("moment", x, side))
        composite = section.composite and (sign > 0 or section.bars)
        for face in (1, -1):
            limit = ((0.95 if composite else 0.80) * section.hybrid(sign) * section.fy, "flange stress")
            dc = section.compressed_web(sign, section.stages[sign][2][0])
            exempt = section.composite and sign > 0 and section.D / section.tw <= 150
            if self.lrfr and face == sign and dc and not exempt:
                limit = min(limit, (8.1 * 29_000 * (section.tw / dc) ** 2, "bend-buckling"))
            first, second, third = section.per_moment(sign, face)
            yield limit[0], dc1 * first + sum(later) * second, 12 * live * third, x, limit[1]

    def stations(self, also_at):
        if "points_ft" in self.options:
            return self.options["points_ft"]
        stations = [*also_at, *self.braces, *(piece[0] for piece in self.pieces)]
        stations += [a + (b - a) * n / 20 for a, b in pairwise(self.supports) for n in range(20)]
        stations += [zone.get(key, 0) for zone in self.line.get("stiffeners", []) for key in ("from_ft", "to_ft")]
        stations += [at for _, points in self.loads.values() for _, at in points]
        return {round(x, 9) for x in stations}

    def checks(self, also_at):
        condition, length = self.options.get("condition_factor", 1), self.supports[-1]
        in_bending, in_shear = max(0.85, condition * self.options.get("system_factor", 1)), max(0.85, condition)
        places = [(x, side) for x in self.stations(also_at) for side in (-1, 1) if 0 < x + side * BESIDE < length]
        for vehicle in (Vehicle(name, self.data) for name in self.options["vehicles"]):
            for level, factor, service_factor in vehicle.levels():
                for (x, side), sign in product(places, (1, -1)):
                    if (live := self.live(vehicle, "moment", x, side, sign)) > 1e-2:
                        capacity, name = self.flexure(vehicle, factor, x, side, sign)
                        check = in_bending * capacity / 12, sum(self.factored("moment", x, side, sign)), factor * live
                        yield ("flexure" if sign > 0 else "negative_flexure", vehicle.name, level), (*check, x, name)
                        for check in self.service(x, side, sign, service_factor * live):
                            yield ("service_ii" if self.lrfr else "overload", vehicle.name, level), check
                    if (live := factor * self.live(vehicle, "shear", x, side, sign)) > 1e-2:
                        dead = sum(self.factored("shear", x, side, sign))
                        capacity, name = self.shear(vehicle, factor, x, side, dead, live)
                        yield ("shear", vehicle.name, level), (in_shear * capacity, dead, live, x, name)
                for state, capacity, x, side in self.bearings():
                    dead, live = self.factored("reaction", x, side, 1), self.live(vehicle, "reaction", x, side, 1)
                    yield (state, vehicle.name, level), (in_shear * capacity, sum(dead), factor * live, x, state)

    def bearings(self):
        for bearing in self.structure.get("bearings", []):
            for support, side in product(bearing.get("supports", range(1, len(self.supports) + 1)), (-1, 1)):
                x, loss = self.supports[support - 1], self.end_losses.get(support, {})
                if 0 < x + side * BESIDE < self.supports[-1]:
                    section, at_pier = self.built(x + side * BESIDE), x in self.supports[1:-1]
                    for state, capacity in end_resistances(section, bearing, loss, at_pier).items():
                        yield state, capacity, x, side
