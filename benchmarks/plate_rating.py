"""Whole plate ratings, beside the strip rating of the same bridge: time and memory, by spans and by vehicles."""

import resource
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from typing import Any

import rating
from benchmarks.examples import example_data
from benchmarks.timing import fastest
from rating.bridges import validate_bridge


def example(name: str, **structure: Any) -> dict[str, Any]:
    """With the default vehicles and options."""
    return example_data(name, {}, **structure) | {"rating": {"method": "LRFR"}}


def in_all_directions(data: dict[str, Any]) -> dict[str, Any]:
    cross = {"face": "bottom", "direction": "skew", "size": 7, "spacing_in": 7, "clear_cover_in": 2.5}
    structure = data["structure"] | {"bars": [*data["structure"]["bars"], cross]}
    return data | {"structure": structure, "rating": data["rating"] | {"rate_skew_flexure": True}}


def with_trucks(data: dict[str, Any], count: int) -> dict[str, Any]:
    trucks = [
        {"name": f"T{n}", "category": "legal", "axles_kip": [12, 17, 17, 17, 17], "spacings_ft": [9 + n / 20, 4, 12, 4]}
        for n in range(count)
    ]
    return data | {"vehicle": trucks, "rating": data["rating"] | {"vehicles": [truck["name"] for truck in trucks]}}


def continuous(spans: int) -> dict[str, Any]:
    """Equal spans, with bars that run through."""
    data = example("three-span-slab", spans_ft=[30] * spans)
    bars = [
        {key: value for key, value in layer.items() if not key.endswith("_ft")} for layer in data["structure"]["bars"]
    ]
    return data | {"structure": data["structure"] | {"bars": bars[:2]}, "section_loss": []}


def measure(data: dict[str, Any]) -> tuple[float, float, float, float]:
    """Seconds by strips, as a plate and for the plate's whole report, and the process's peak memory in MB."""
    strip, plate = (
        validate_bridge(data | {"rating": data["rating"] | {"analysis": way}}) for way in ("strip", "plate")
    )
    repeats = max(2, 7 // len(data["structure"]["spans_ft"]))
    works = partial(rating.rate, strip), partial(rating.rate, plate), partial(rating.report, plate)
    strip_s, plate_s, report_s = (fastest(work, repeats)[0] for work in works)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return strip_s, plate_s, report_s, peak / (2**20 if sys.platform == "darwin" else 2**10)


def main() -> None:
    bridges = {
        "Bradford, square": example("bradford"),
        "Milford, 15 degrees": example("milford"),
        "Milford at 45 degrees": example("milford", skew_deg=45),
        "Milford in all directions": in_all_directions(example("milford")),
        "Three spans": example("three-span-slab"),
        **{f"{spans} spans of 30 ft": continuous(spans) for spans in (2, 3, 5, 10, 20)},
        **{f"Milford, {count} trucks": with_trucks(example("milford"), count) for count in (10, 25, 50, 100)},
    }
    print(f"{'':<28}{'Strips':>9}{'Plate':>9}{'Report':>9}{'Memory':>10}")
    # A process for each, so that its peak memory is its own.
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        for name, (*times_s, memory_mb) in zip(bridges, pool.map(measure, bridges.values()), strict=True):
            print(f"{name:<28}{''.join(f'{each:>7.2f} s' for each in times_s)}{memory_mb:>7.0f} MB", flush=True)


if __name__ == "__main__":
    main()
