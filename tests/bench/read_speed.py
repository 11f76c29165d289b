"""The JSON reader against Python's json.load, on generated files of about 100 MB.

Usage: read_speed.py FOLDER, where the folder holds sdtp-bench and sdtp-generate.
"""

import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

FILES = {
    "rand, 6 constraints and 10 windows a point": ["rand", "points=240000"],
    "vrp, 10 windows a point": ["vrp", "points=380000"],
    "rand, nearly all constraints": ["rand", "points=2500", "density=85"],
}
LOAD = ("import json, sys, time; start = time.perf_counter(); "
        "data = json.load(open(sys.argv[1])); print(time.perf_counter() - start)")


def measure(command: list[str]) -> tuple[list[float], float]:
    """The numbers that a command prints, and its peak memory in bytes."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        numbers = [float(word) for word in process.stdout.read().split()]
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command[0]} failed")
    return numbers, 1024.0 * usage.ru_maxrss


def compare(folder: Path, name: str, recipe: list[str]) -> None:
    with tempfile.NamedTemporaryFile(suffix=".json") as file:
        subprocess.run([folder / "sdtp-generate", *recipe], stdout=file, check=True)
        times, ratios = [], []
        for _ in range(5):
            (seconds, network), peak = measure([str(folder / "sdtp-bench"), "--read", file.name])
            (python_seconds,), _ = measure([sys.executable, "-c", LOAD, file.name])
            times.append(seconds)
            ratios.append(python_seconds / seconds)
        print(f"| {name} | {os.path.getsize(file.name) / 1e6:.0f} "
              f"| {statistics.median(times):.2f} | {statistics.median(ratios):.1f} "
              f"| {peak / network:.2f} |", flush=True)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print("\n## reading\n\n| file | MB | reader, s | json.load ÷ reader | peak memory ÷ network |\n"
          "|---|--:|--:|--:|--:|")
    for name, recipe in FILES.items():
        compare(Path(sys.argv[1]), name, recipe)


if __name__ == "__main__":
    main()
