"""Envelopes of moment and shear for twelve trucks, beside PyCBA (`pip install pycba`; it is no dependency).

Both run each truck in both directions and give 101 stations a span. PyCBA steps the truck by 0.5 ft; Spanrate is exact.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np
import pycba

from analysis.arrays import Floats
from analysis.beam import Beam
from analysis.influence import InfluenceLines
from analysis.moving_loads import AxleTrain, worst_placements
from benchmarks.timing import fastest
from rating.vehicles import BUILT_IN

NAMES = ("HL-93-TANDEM", "TYPE3", "TYPE3S2", "TYPE3-3", "SU4", "SU5", "SU6", "SU7", "EV2", "EV3")
TRAINS = [AxleTrain((8, 32, 32), (14, rear_ft)) for rear_ft in (14, 30)] + [BUILT_IN[name].train for name in NAMES]
_STEP_FT, _FINE_STEP_FT = 0.5, 0.02
_STATIONS = 101


def spanrate_envelopes(spans_ft: tuple[float, ...]) -> Floats:
    """Shape (trucks, effects, stations): the greatest and least moment, then shear, each as a size."""
    beam = Beam(spans_ft)
    stations_ft = np.concatenate([np.linspace(start, end, _STATIONS) for start, end in pairwise(beam.supports_ft)])
    span = np.repeat(np.arange(len(spans_ft)), _STATIONS)
    lines = InfluenceLines.join([beam.moment_lines(stations_ft), beam.shear_lines(stations_ft, span)])
    effects = [[each.effect for each in worst_placements(lines, train, (1, -1))] for train in TRAINS]
    return np.array(effects).reshape(len(TRAINS), 2, 2, -1).swapaxes(1, 2).reshape(len(TRAINS), 4, -1)


def pycba_envelopes(
    spans_ft: tuple[float, ...], step_ft: float = _STEP_FT, trains: Sequence[AxleTrain] = TRAINS
) -> Floats:
    def one_way(train: AxleTrain) -> Floats:
        beam = pycba.BeamAnalysis(list(spans_ft), 1e6, [-1, 0] * (len(spans_ft) + 1))
        vehicle = pycba.Vehicle(np.array(train.spacings_ft, dtype=float), np.array(train.axles_kip, dtype=float))
        found = pycba.BridgeAnalysis(beam, vehicle).run_vehicle(step_ft)
        # PyCBA repeats each span's end stations, to close its diagrams.
        by_span = np.array([found.Mmax, -found.Mmin, found.Vmax, -found.Vmin]).reshape(4, len(spans_ft), -1)
        return by_span[:, :, 1:-1].reshape(4, -1)

    backwards = [replace(each, axles_kip=each.axles_kip[::-1], spacings_ft=each.spacings_ft[::-1]) for each in trains]
    return np.asarray(np.maximum(list(map(one_way, trains)), list(map(one_way, backwards))))


def differences(ours: Floats, peer: Floats) -> str:
    """At every station, as shares of that truck's greatest such effect."""
    moment, shear = (
        100 * (ours - peer)[:, pair] / peer[:, pair].max(axis=(1, 2), keepdims=True) for pair in (np.s_[:2], np.s_[2:])
    )
    return f"moments {moment.min():+.4f} to {moment.max():+.4f} %, shears {shear.min():+.4f} to {shear.max():+.4f} %"


def main() -> None:
    for spans_ft in ((65.0,), (80.0, 100.0, 80.0)):
        ours_s, ours = fastest(partial(spanrate_envelopes, spans_ft), 7)
        peer_s, peer = fastest(partial(pycba_envelopes, spans_ft), 2)
        print(
            f"{'-'.join(f'{span:g}' for span in spans_ft)} ft: Spanrate {1000 * ours_s:.0f} ms, PyCBA {peer_s:.2f} s, "
            f"{peer_s / ours_s:.0f} times; higher than PyCBA by: {differences(ours, peer)}"
        )
    fine = pycba_envelopes(spans_ft, _FINE_STEP_FT, TRAINS[:1])
    print(f"The first truck, which PyCBA steps by {_FINE_STEP_FT} ft: {differences(ours[:1], fine)}")


if __name__ == "__main__":
    main()
