"""A rib arch with its strengths settled, and the factors of its profile."""

from collections.abc import Iterator, Mapping, Sequence

from analysis.arrays import Floats
from rating.checks import PermanentLoad, Quantity
from rating.inputs import Default
from rating.profiles.schema import Profile
from rating.provisions.concrete import modulus_ksi
from rating.provisions.factors import PermanentKind, analysed_load, permanent_factors
from rating.provisions.materials import concrete_strengths
from rating.structures.concrete_arch.schema import ArchBridge
from rating.working.terms import given

MOMENT, THRUST, SHEAR = Quantity("M", "moment", "kip-ft"), Quantity("P", "thrust", "kip"), Quantity("V", "shear", "kip")


class Materials:
    def __init__(self, bridge: ArchBridge, profile: Profile) -> None:
        self.bridge, self.profile, self.arch, self.options = bridge, profile, bridge.structure, bridge.rating
        arch = bridge.structure
        self._fc, self._fy = concrete_strengths(arch.fc_ksi, arch.fy_ksi, profile, bridge.year_built)
        self.fc_ksi, self.fy_ksi = self._fc.term, self._fy.term
        self.stirrup_fy_ksi = given(
            arch.stirrup_fy_ksi or float(self.fy_ksi), "f_yv", "Yield strength of stirrups", "ksi"
        )
        self.modulus_ksi = arch.ec_ksi or modulus_ksi(float(self.fc_ksi))

    def defaults(self) -> Iterator[Default]:
        yield from (*self._fc.assumed, *self._fy.assumed)
        if self.arch.stirrup_fy_ksi is None:
            yield Default("structure.stirrup_fy_ksi", float(self.fy_ksi), "as the bars")
        if self.arch.ec_ksi is None:
            yield Default("structure.ec_ksi", round(self.modulus_ksi, 1), "57 √f′c, in psi (Std 8.7.1)")

    def greatest_factor(self, kind: PermanentKind) -> float:
        return float(permanent_factors(kind, self.options, self.profile)[0])

    def permanent(
        self, effects: Mapping[PermanentKind, Sequence[Floats]], quantities: Sequence[Quantity], source: str
    ) -> list[PermanentLoad]:
        return [
            analysed_load(kind, values, quantities, permanent_factors(kind, self.options, self.profile), source)
            for kind, values in effects.items()
        ]
