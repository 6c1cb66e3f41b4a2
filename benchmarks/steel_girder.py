"""Whole ratings of steel girder bridges with the default vehicles, beside PyCBA's envelopes for one of their girders.

PyCBA (`pip install pycba`; it is no dependency) rates nothing: its time is for twelve trucks on a prismatic beam.
"""

from functools import partial
from typing import Any

import rating
from benchmarks.examples import example_data
from benchmarks.moving_loads import pycba_envelopes
from benchmarks.timing import fastest
from rating.bridges import validate_bridge


def bridges() -> dict[str, dict[str, Any]]:
    three_spans = example_data("three-span-girder", {})

    def changed(**keys: Any) -> dict[str, Any]:
        return three_spans | {"structure": three_spans["structure"] | keys}

    def prismatic(spans: int, girders: int) -> dict[str, Any]:
        line = {"girders": list(range(1, girders + 1)), "segments": [{"section": "pier"}]}
        sizes = {"spans_ft": [80] * spans, "girder_count": girders, "roadway_width_ft": 8 * girders - 5}
        return changed(
            **sizes, girder_lines=[line], braces_ft=list(range(20, 80 * spans, 20)), bearings=[{"length_in": 14}]
        )

    loss = {"element": "bottom_flange", "remaining_thickness_in": 0.6, "to_ft": 40}
    losses = [loss | {"member": f"girder_{girder}", "from_ft": 30 + girder} for girder in range(1, 6)]
    return {
        "Colrain: one span, seven girders, three corroded ends": example_data("colrain", {}),
        "80-100-80 ft, five plate girders with stiffened bearings": three_spans,
        "The same by LFR": three_spans | {"rating": {"method": "LFR"}},
        "The same, not symmetric (80-100-75 ft)": changed(spans_ft=[80, 100, 75]),
        "The same, each girder with a loss of its own": three_spans | {"section_loss": losses},
        "20 spans, 30 girders": prismatic(20, 30),
    }


def main() -> None:
    for title, data in bridges().items():
        bridge = validate_bridge(data)
        (rating_s, result), (report_s, _) = (
            fastest(partial(rating.rate, bridge), 9),
            fastest(partial(rating.report, bridge), 2),
        )
        print(f"{title}: {len(result.ratings)} rows in {rating_s:.3f} s; with working and plots {report_s:.2f} s")
    print(f"PyCBA, 80-100-80 ft: {fastest(partial(pycba_envelopes, (80.0, 100.0, 80.0)), 1)[0]:.1f} s")


if __name__ == "__main__":
    main()
