"""Flexure and shear by LRFD 6.10 and Appendix A6, and by Std 10.48 and 10.50, one section at a time. Kip and inches.

A resistance is a pair: its value, and the name of the branch that gave it.
"""

from math import inf, pi, sqrt

from tests.rating.structures.steel_girder.plain_sections import E


def clamp(value, low, high):
    return min(max(value, low), high)


class Bent:
    """A section under the factored dead moments m1 and m2, both counted in the sense `sign`."""

    def __init__(self, section, sign, m1, m2):
        self.s, self.sign, self.dead = section, sign, (m1, m2)
        self.mp, self.plastic_axis = section.plastic[sign]
        self.dcp = section.compressed_web(sign, self.plastic_axis)
        self.dc = section.compressed_web(sign, section.stages[sign][2][0])
        self.pressed, self.pulled = section.flanges[sign], section.flanges[-sign]
        self.rh = section.hybrid(sign)
        self.myc, self.myt = self.at(section.fy), self.at(section.fy, -1)
        self.my = min(self.myc, self.myt)
        self.j = section.D * section.tw**3 / 3 + self.pressed.j + self.pulled.j

    def at(self, stress, face=1):
        return self.s.moment_at(stress, self.sign, face * self.sign, *self.dead)

    def lrfr_composite(self, continuous):
        s = self.s
        if s.fy > 70 or s.D / s.tw > 150 or 2 * self.dcp / s.tw > 3.76 * sqrt(E / s.fy):
            return min(self.at(self.rh * s.fy), self.at(self.rh * s.fy, -1)), "composite noncompact"
        share = (s.slab.high - self.plastic_axis) / (s.slab.high - s.lowest)
        compact = (self.mp, "composite Mp") if share <= 0.1 else (self.mp * (1.07 - 0.7 * share), "composite ductility")
        return min(compact, (1.3 * self.rh * self.my if continuous else inf, "composite 1.3 My"))

    def lrfr(self, lb, cb, a6):
        """Tension yielding, the plateau, local buckling and lateral-torsional buckling."""
        s, fy, root, rh = self.s, self.s.fy, sqrt(E / self.s.fy), self.rh
        awc, web = 2 * self.dc * s.tw / self.pressed.area, 2 * self.dc / s.tw
        web_limit = clamp(3.1 + 5 / max(awc, 1e-9), 4.6, 5.7) * root
        flange, flange_limit = self.pressed.slenderness / 2, 0.38 * root
        rt = sqrt(self.pressed.iy / (self.pressed.area + self.dc * s.tw / 3))
        lp, fl = 1.1 * rt * root, (0.7 if s.rolled else 0.5) * fy
        if a6 and fy <= 70 and web <= web_limit and self.pressed.iy / self.pulled.iy >= 0.3:
            name, mc, mt = "A6", self.mp, self.mp
            if self.dcp:
                compact = min(root / (0.54 * self.mp / (rh * self.my) - 0.09) ** 2, web_limit * self.dcp / self.dc)
                if 2 * self.dcp / s.tw > compact:
                    start = min(compact * self.dc / self.dcp, web_limit)
                    part = (web - start) / (web_limit - start)
                    mc, mt = (min(self.mp - (self.mp - rh * my) * part, self.mp) for my in (self.myc, self.myt))
                    name = "A6 noncompact web"
            sx, kc = self.myc / fy, clamp(4 / sqrt(s.D / s.tw), 0.35, 0.76)
            fyr = max(min(0.7 * fy, rh * self.myt / sx, s.fyw), 0.5 * fy)
            local = mc - (mc - fyr * sx) * (flange - flange_limit) / (0.95 * sqrt(E * kc / fyr) - flange_limit)
            x = self.j / (sx * abs(self.pressed.middle - self.pulled.middle))
            lr = 1.95 * rt * E / fl * sqrt(x) * sqrt(1 + sqrt(1 + 6.76 * (fl / (E * x)) ** 2))
            sloping = cb * (mc - (mc - fl * sx) * (lb - lp) / (lr - lp))
            elastic = cb * pi**2 * E * sx * sqrt(1 + 0.078 * x * (lb / rt) ** 2) / (lb / rt) ** 2
        else:
            rb = min(1 - awc * (web - web_limit) / (1200 + 300 * awc), 1)
            name, fm = "6.10.8 slender web" if rb < 1 else "6.10.8", rb * rh * fy
            mc, mt = self.at(fm), self.at(rh * fy, -1)
            fyr, lr = max(min(0.7 * fy, s.fyw), 0.5 * fy), pi * rt * sqrt(E / fl)
            part = (flange - flange_limit) / (0.56 * sqrt(E / fyr) - flange_limit)
            local = self.at(fm * (1 - (1 - fyr / (rh * fy)) * part))
            sloping = self.at(cb * fm * (1 - (1 - fl / (rh * fy)) * (lb - lp) / (lr - lp)))
            elastic = self.at(cb * rb * pi**2 * E / (lb / rt) ** 2)
        lateral = plateau = (mc, f"{name} plateau")
        if lb > lp:
            lateral = min(plateau, (sloping, f"{name} LTB sloping") if lb <= lr else (elastic, f"{name} LTB elastic"))
        return (mt, f"{name} tension"), plateau, (local if flange > flange_limit else inf, f"{name} FLB"), lateral

    def lfr_composite(self, piers_compact):
        s = self.s
        ductile = (0.9 if s.fy < 50 else 0.7) * (s.slab.high - s.lowest) / 7.5
        dp = s.slab.high - self.plastic_axis
        if 2 * self.dcp / s.tw > 19_230 / sqrt(1000 * s.fy) or dp > 5 * ductile or not piers_compact:
            return self.my, "LFR composite My"
        if dp <= ductile:
            return self.mp, "LFR composite Mp"
        return self.mp - (self.mp - 0.85 * s.fy / s.per_moment(1, -1)[2]) * (dp / ductile - 1) / 4, "LFR 10-129c"

    def lfr_compact(self, lb, smaller_end, held):
        r, web, flange = sqrt(1000 * self.s.fy), 2 * self.dcp / self.s.tw, self.pressed.slenderness
        if held or web > 19_230 / r:
            return web <= 19_230 / r
        both_high = web > 0.75 * 19_230 / r and flange > 0.75 * 4110 / r
        if flange > 4110 / r or (both_high and web + 4.68 * flange > 33_650 / r):
            return False
        ry = sqrt((self.pressed.iy + self.pulled.iy) / self.s.area)
        return lb / ry <= (3.6 - 2.2 * smaller_end / self.mp) * 1e6 / r**2

    def lfr_shed(self, stress):
        """The moment at Rb times a stress."""
        s = self.s
        excess = self.dc / s.tw - self._lfr_lambda() / sqrt(1000 * stress)
        return self.at(stress * min(1, 1 - 0.002 * self.dc * s.tw / self.pressed.area * excess))

    def lfr_local(self, held):
        stress = inf if held else (4400 / self.pressed.slenderness) ** 2 / 1000
        return self.lfr_shed(min(stress, self.s.fy)), "LFR FLB" if stress < self.s.fy else "LFR plateau"

    def lfr_lateral(self, lb, cb):
        s, iyc = self.s, self.pressed.iy
        r, d, sx = sqrt(1000 * s.fy), s.highest - s.lowest, 1 / s.per_moment(self.sign, self.sign)[2]
        if lb <= 2e7 * self.pressed.area / (r**2 * d):
            return self.lfr_shed(s.fy), "LFR plateau"
        lp, lr = 9500 * sqrt(iyc / self.pressed.area) / r, sqrt(572e6 * iyc * d / (r**2 * sx))
        if self.dc / s.tw <= self._lfr_lambda() / r:
            stress, name = 91_000 * cb * iyc / lb * sqrt(0.772 * self.j / iyc + 9.87 * (d / lb) ** 2) / sx, "stocky"
        elif lb <= lr:
            stress, name = s.fy * (1 if lb <= lp else cb * (1 - 0.5 * (lb - lp) / (lr - lp))), "sloping"
        else:
            stress, name = s.fy * 0.5 * cb * (lr / lb) ** 2, "elastic"
        return self.lfr_shed(min(stress, s.fy)), f"LFR LTB {name}" if stress < s.fy else "LFR plateau"

    def _lfr_lambda(self):
        return 15_400 if self.dc <= self.s.D / 2 + 1e-9 else 12_500


def lrfr_gradient(moments):
    if min(moments) < -1e-2 or max(moments) <= 0:
        return 1.0
    return max(1, 12.5 * max(moments) / (2.5 * max(moments) + 3 * moments[1] + 4 * moments[2] + 3 * moments[3]))


def lfr_gradient(moments):
    smaller, larger = sorted((moments[0], moments[4]))
    if larger <= 1e-2 or max(moments[1:4]) >= larger:
        return 1.0
    return min(2.3, 1.75 - 1.05 * smaller / larger + 0.3 * (smaller / larger) ** 2)


def web_shear(s, spacing, end_panel, sound_panel, lrfr):
    """Vn, C Vp and the branch."""
    stiffened = spacing <= (1.5 if end_panel else 3) * s.D
    k, slenderness = 5 + 5 / (spacing / s.D) ** 2 if stiffened else 5, s.D / s.tw
    a = sqrt(E * k / s.fyw) if lrfr else sqrt(k / (1000 * s.fyw))
    first, second, elastic = (1.12, 1.40, 1.57) if lrfr else (6000, 7500, 4.5e7)
    c = min(1, first * a / slenderness) if slenderness <= second * a else elastic * (a / slenderness) ** 2
    plastic = 0.58 * s.fyw * s.web_area
    if not stiffened or end_panel or not sound_panel:
        return c * plastic, c * plastic, "stiffened" if stiffened else "unstiffened"
    q, name = sqrt(1 + (spacing / s.D) ** 2), "tension field"
    if lrfr and 2 * s.D * s.tw > 2.5 * (s.flanges[1].area + s.flanges[-1].area):
        q, name = q + spacing / s.D, "tension field, small flanges"
    return plastic * (c + 0.87 * (1 - c) / q), c * plastic, name
