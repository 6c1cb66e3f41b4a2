"""Imposed strains on a rib: expansion, temperature and shrinkage. They are unfactored, and change no rating."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from analysis import frame
from analysis.arrays import Floats
from analysis.straight_lines import StraightLines
from rating.concurrent_loading import LineSweep, Worst, first_effect
from rating.exhibits import series, table
from rating.formatting import words
from rating.load_cases import LoadCase
from rating.records.report import Figure, Table
from rating.records.result import Finding
from rating.structures.concrete_arch.members import ImposedStrain
from rating.structures.concrete_arch.ribs.forces import SAG, LoadedRib

_UPPER_BOUND = "The forces are upper bounds, since creep and cracking relax them. The ratings are not changed."


@dataclass(frozen=True, eq=False)
class StrainStudy:
    """On the first-order model of the uncracked rib as built."""

    loaded: LoadedRib
    strain: ImposedStrain
    case: LoadCase

    @cached_property
    def effects(self) -> Floats:
        """Moment, thrust, shear and sag at each place."""
        rib = self.loaded.rib
        x_ft = rib.nodes_ft[:, 0]
        covered = np.diff(np.clip(x_ft, *rib.arch.range_ft(self.strain.from_ft, self.strain.to_ft))) / np.diff(x_ft)
        strains = 1e-6 * self.strain.strain_microstrain * covered
        return self.loaded.effects(self.loaded.elastic_frame.solve(np.zeros((1, len(x_ft), 2)), strains=strains))[:, 0]

    @property
    def crown_rise_in(self) -> float:
        return float(-self.effects[SAG, self.loaded.rib.places_at([0.0])[0]])

    def stresses_psi(self, effects: Floats) -> Floats:
        """Shape (2, ..., places): at the top and the bottom, with tension positive."""
        rib = self.loaded.rib
        area_in2 = rib.arch.rib.width_in * (depth_in := rib.depth_in(rib.places_ft))
        bending = 12 * effects[frame.MOMENT] / (area_in2 * depth_in / 6)
        return np.asarray(1000 * (np.array([-bending, bending]) - effects[frame.THRUST] / area_in2))

    def cracking_microstrain(self, with_vehicle: bool) -> Floats:
        """At each place, the strain at which a face reaches the modulus of rupture: zero if one is there already."""
        forces, rupture_psi = self.loaded.first_order, 7.5 * np.sqrt(1000 * float(self.loaded.materials.fc_ksi))
        spare_psi = rupture_psi - self.stresses_psi(np.sum(list(forces.dead.values()), axis=0))
        spare_psi -= self._live_stresses_psi if with_vehicle else 0
        imposed_psi = self.stresses_psi(self.effects)
        multiples = np.divide(spare_psi, imposed_psi, out=np.full_like(spare_psi, np.inf), where=imposed_psi > 1e-9)
        return np.asarray(np.where(spare_psi <= 0, 0, multiples).min(axis=0) * (self.strain.strain_microstrain or 1))

    def finding(self) -> Finding:
        rib, strain = self.loaded.rib, self.strain
        place = int(np.abs(self.effects[frame.MOMENT]).argmax())
        moment_kip_ft, thrust_kip = self.effects[:2, place].tolist()
        cracks = min(self.cracking_microstrain(with_vehicle=False).tolist(), key=abs)
        onset = f" With dead load the rib first cracks at {cracks:,.0f} microstrain." if np.isfinite(cracks) else ""
        return Finding(
            code="imposed_strain",
            title=f"Imposed strain: {strain.name}",
            message=f"{strain.strain_microstrain:,g} microstrain {'lifts' if self.crown_rise_in > 0 else 'lowers'} the "
            f"crown {abs(self.crown_rise_in):.2f} in. The greatest moment is {moment_kip_ft:,.0f} kip-ft, with a "
            f"thrust of {thrust_kip:,.1f} kip, at x = {rib.places_ft[place]:.2f} ft.{onset} " + _UPPER_BOUND,
            values={
                "name": strain.name,
                "strain_microstrain": strain.strain_microstrain,
                "crown_rise_in": self.crown_rise_in,
                "cracking_microstrain": cracks if np.isfinite(cracks) else None,
                "sections": [
                    {"member": member, "x_ft": float(rib.places_ft[place])}
                    | dict(
                        zip(
                            ("moment_kip_ft", "thrust_kip", "shear_kip", "sag_in"),
                            self.effects[:, place].tolist(),
                            strict=True,
                        )
                    )
                    for member, place in self._sections()
                ],
            },
            aside=True,
        )

    def table(self) -> Table:
        stresses_psi, x_ft = self.stresses_psi(self.effects), self.loaded.rib.places_ft
        cracking = np.array([self.cracking_microstrain(with_vehicle) for with_vehicle in (False, True)])
        rows = (
            [
                f"{words(member.removeprefix('rib_at_')).capitalize()}, {x_ft[place]:.1f} ft",
                *self.effects[[frame.THRUST, frame.MOMENT, frame.SHEAR], place],
                -self.effects[SAG, place],
                *stresses_psi[:, place],
                *(each if 0 < abs(each) < 1e6 else "never" if each else "cracked" for each in cracking[:, place]),
            ]
            for member, place in self._sections()
        )
        headings = {"Section": None, "P, kip": 1, "M, kip-ft": 0, "V, kip": 1, "Rise, in.": 2, "Top, psi": 0}
        headings |= {"Bottom, psi": 0, "Cracks with dead load": 0, "With the vehicle too": 0}
        caption = (
            f"{self.strain.strain_microstrain:,g} microstrain, unfactored; tension is positive in the stresses. "
            "The last columns are the microstrain at which a face reaches 7.5 √f′c, with dead load alone and with "
            f"{self.case.vehicle.name} too. "
        )
        return table(f"Imposed strain: {self.strain.name}", caption + _UPPER_BOUND, headings, rows)

    @cached_property
    def _live_stresses_psi(self) -> Floats:
        loaded, lines, found = self.loaded, self.loaded.first_order.lines, []
        for face in self.stresses_psi(lines.ordinates):
            sweep = LineSweep(StraightLines(lines.knots_ft, face[None]), "moment", [(0, 1, "for tension")])
            trials = sweep.trials(self.case, loaded.materials.options)
            found.append(Worst.of(trials, loaded.share(self.case.special_permit), first_effect).effects[0])
        return np.array(found)

    def _sections(self) -> list[tuple[str, int]]:
        """The springing side of each named section, from left to right."""
        rib = self.loaded.rib
        named = {int(rib.place_nodes[place]): member for member, places in rib.named_places.items() for place in places}
        return [(named[node], rib.springing_side(node)) for node in sorted(named)]


def strain_figures(studies: list[StrainStudy]) -> Iterator[Figure]:
    for title, effect, sign, label in (
        ("Moment", frame.MOMENT, 1, "Moment, kip-ft"),
        ("Movement", SAG, -1, "Rise, in."),
    ):
        if studies:
            x_ft = studies[0].loaded.rib.places_ft
            curves = tuple(series(each.strain.name, x_ft, sign * each.effects[effect]) for each in studies)
            yield Figure(
                title=f"{title} from imposed strain",
                caption="Unfactored, on the uncracked rib.",
                x_label="x, ft",
                y_label=label,
                series=curves,
            )
