"""Strengths and moduli, and the editions that the resistances follow."""

from collections.abc import Iterator
from functools import cached_property

from rating.inputs import Default
from rating.profiles.schema import Profile
from rating.provisions.materials import Strength, strength
from rating.structures.steel_girder.schema import SteelBridge
from rating.structures.steel_girder.sections import BuiltSection
from rating.working.terms import Source, given

E_KSI = given(29_000, "E", "Modulus of steel", "ksi")
STEEL_KCF = 0.490
_CONCRETE_MODULUS = 1820  # times the root of f'c in ksi, for concrete of 0.145 kcf


def lrfd(article: str, confirmed: bool = True) -> Source:
    return Source(f"LRFD 10th ed., {article}", confirmed)


def std(article: str, confirmed: bool = True) -> Source:
    return Source(f"Std 17th ed., {article}", confirmed)


class Materials:
    def __init__(self, bridge: SteelBridge, profile: Profile) -> None:
        self.bridge, self.profile, self._deck = bridge, profile, bridge.structure.deck
        by_year, year = profile.materials, bridge.year_built
        fc_ksi, bars_ksi = (self._deck.fc_ksi, self._deck.fy_ksi) if self._deck else (None, None)
        self.steel = strength("fy_ksi", bridge.structure.fy_ksi, by_year.steel_fy_ksi, year, "F_y", "Yield strength")
        self.concrete = strength("deck.fc_ksi", fc_ksi, by_year.fc_ksi, year, "f′_c", "Concrete strength")
        self.bars = strength("deck.fy_ksi", bars_ksi, by_year.bar_fy_ksi, year, "f_y", "Bars' strength")

    def yield_ksi(self, section: BuiltSection) -> tuple[float, float]:
        """Of the flanges and of the web."""
        flanges_ksi = section.fy_ksi or float(self.steel.term)
        return flanges_ksi, section.web_fy_ksi or flanges_ksi

    @cached_property
    def modular_ratio(self) -> float:
        typed = self._deck and self._deck.modular_ratio
        return typed or float(E_KSI) / (_CONCRETE_MODULUS * float(self.concrete.term**0.5))

    def haunch_in(self, section: BuiltSection) -> float:
        return 0.0 if self._deck is None else self._deck.haunch_in if section.haunch_in is None else section.haunch_in

    def effective_width_in(self, girder: int) -> float:
        """LRFD 4.6.2.6.1 and Std 10.38.3."""
        assert self._deck is not None
        structure = self.bridge.structure
        width_in = 12 * structure.tributary_ft(girder)
        if self.bridge.rating.method == "LFR":
            width_in = min(width_in, 12 * self._deck.structural_in, 3 * min(structure.spans_ft))
        return self._deck.effective_width_in or width_in

    @property
    def by_year(self) -> list[Strength]:
        """Those that the rating uses, whether given or assumed."""
        structure, deck = self.bridge.structure, self._deck
        used = {
            self.steel: any(section.fy_ksi is None for section in structure.sections.values()),
            self.concrete: structure.composite or self._assumes_ratio,
            self.bars: bool(deck and deck.composite and deck.bars),
        }
        return [each for each, is_used in used.items() if is_used]

    @property
    def _assumes_ratio(self) -> bool:
        by_formula = self.bridge.rating.method == "LRFR" and self.bridge.rating.distribution.kg_in4 is None
        return bool(self._deck and self._deck.modular_ratio is None and (self._deck.composite or by_formula))

    def defaults(self) -> Iterator[Default]:
        structure = self.bridge.structure
        yield from (default for each in self.by_year for default in each.assumed)
        if self._assumes_ratio:
            yield Default("structure.deck.modular_ratio", round(self.modular_ratio, 3), "E / (1820 √f′c)")
        if self._deck and self._deck.composite and self._deck.effective_width_in is None:
            widths_in = sorted({round(self.effective_width_in(girder), 2) for girder in self.bridge.rated_girders})
            article = "Std 10.38.3" if self.bridge.rating.method == "LFR" else "LRFD 4.6.2.6.1"
            yield Default("structure.deck.effective_width_in", [*widths_in], f"{article}, girder by girder")
        for name, section in structure.sections.items():
            for key, value in section.from_table.items():
                yield Default(
                    ("structure", "sections", name, key), value, f"the least in the table for {section.shape}"
                )
            if structure.bearings and not (section.k_in or "k_in" in section.from_table):
                yield Default(("structure", "sections", name, "k_in"), section.built.k_in, "the flange's thickness")
        for position, bearing in enumerate(structure.bearings):
            if bearing.end_projection_in is None:
                at = ("structure", "bearings", position, "end_projection_in")
                yield Default(at, bearing.projection_in, "half the bearing's length")

    def unconfirmed(self) -> Iterator[str]:
        yield (
            "The steel provisions as a whole, which were checked against published examples and open-source programs "
            "that cite them"
        )
        for each in self.by_year:
            if (name := each.term.name) and not name.source.confirmed:
                yield f"{name.label} ({name.source.text})"
        if self._assumes_ratio:
            yield "Modulus of the deck's concrete, 1820 √f′c (LRFD C5.4.2.4)"
        if self.bridge.rating.method == "LFR" and self.bridge.structure.composite:
            yield "Effective width of the deck (Std 10.38.3)"
