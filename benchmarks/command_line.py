"""`spanrate rate` from start to exit, beside a Python that only imports NumPy and pydantic."""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import rating
from benchmarks.timing import fastest
from rating.bridges import EXAMPLES

REPEATS = 5


def run(*arguments: str) -> None:
    subprocess.run([sys.executable, *arguments], check=True, capture_output=True)


def longer_slab(folder: Path, spans: int) -> Path:
    path = folder / f"{spans}-span-slab.toml"
    path.write_text((EXAMPLES / "three-span-slab.toml").read_text().replace("[24, 30, 24]", str([30] * spans)))
    return path


def main() -> None:
    floor_s, _ = fastest(partial(run, "-c", "import numpy; from pydantic import BaseModel"), REPEATS)
    print(f"Importing NumPy and pydantic alone: {floor_s:.2f} s\n")
    print(f"{'Example':<20}{'spanrate rate':>15}{'rating alone':>15}{'whole report':>15}")
    with tempfile.TemporaryDirectory() as folder:
        for path in (*sorted(EXAMPLES.glob("*.toml")), *(longer_slab(Path(folder), spans) for spans in (10, 20))):
            bridge, command = rating.read_bridge(path), partial(run, "-m", "spanrate", "rate", str(path))
            works = command, partial(rating.rate, bridge), partial(rating.report, bridge)
            print(f"{path.stem:<20}" + "".join(f"{fastest(work, REPEATS)[0]:>13.2f} s" for work in works))


if __name__ == "__main__":
    main()
