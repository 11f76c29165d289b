"""Turns the study's CSV into the paper's summary table and a log-scale plot for each sweep.

Usage: report.py RESULTS_CSV. The output goes beside that file.
"""

import csv
import math
import statistics
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

COLOURS = {
    "ilp": "#7f7f7f", "cp": "#8c564b", "scp": "#e377c2", "ult": "#d62728", "kab": "#ff7f0e",
    "kaj": "#bcbd22", "cra": "#9467bd", "rult": "#17becf", "bfdc": "#1f77b4", "auto": "#000000",
}
AXES = {
    "nodes": "points", "density": "density, %", "numdisj": "windows on a point",
    "vardisj": "points with several windows, %", "negcycle": "points", "vrp": "points",
    "very-large": "instance",
}
WIDTH, HEIGHT, LEFT, TOP, GAP = 200, 260, 64, 64, 30


@dataclass(frozen=True)
class Run:
    sweep: str
    family: str
    value: int
    method: str
    feasible: bool
    solved: bool
    seconds: float
    preparing: float
    scans: float


def read_runs(path: Path) -> list[Run]:
    """A run that was stopped or refused counts as its time limit."""
    with path.open(newline="", encoding="utf-8") as file:
        return [
            Run(row["sweep"], row["family"], int(row["value"]), row["method"],
                row["verdict"] == "feasible", row["outcome"] == "solved",
                float(row["solve_seconds" if row["outcome"] == "solved" else "time_limit"]),
                float(row["prepare_seconds"]) if row["outcome"] == "solved" else 0.0,
                float(row["scans_per_point"]))
            for row in csv.DictReader(file)
        ]


def summary(runs: list[Run]) -> str:
    lines = ["| method | max, ms | mean, ms | deviation, ms | total, s | timeouts, % "
             "| mean with preparation, ms |", "|---|--:|--:|--:|--:|--:|--:|"]
    for method in COLOURS:
        own = [run for run in runs if run.method == method]
        if not own:
            continue
        times = [1e3 * run.seconds for run in own]
        whole = statistics.mean(1e3 * (run.seconds + run.preparing) for run in own)
        timeouts = 100 * sum(not run.solved for run in own) / len(own)
        lines.append(f"| {method} | {max(times):.1f} | {statistics.mean(times):.2f} "
                     f"| {statistics.pstdev(times):.2f} | {sum(times) / 1e3:.2f} "
                     f"| {timeouts:.1f} | {whole:.2f} |")
    scans: dict[str, list[float]] = defaultdict(list)
    for run in runs:
        if run.method == "bfdc" and run.feasible and run.sweep in ("nodes", "vrp"):
            scans[run.family].append(run.scans)
    if scans:
        lines += ["", "bfdc's scans of each point on feasible networks: " + ", ".join(
            f"{family} {statistics.mean(values):.1f}" for family, values in scans.items())]
    return "\n".join(lines) + "\n"


def curve(runs: list[Run]) -> list[tuple[int, float]]:
    """The mean time at each value where the method solved anything, as in the paper."""
    points = []
    for value in sorted({run.value for run in runs}):
        here = [run for run in runs if run.value == value]
        if any(run.solved for run in here):
            points.append((value, max(statistics.mean(run.seconds for run in here), 1e-7)))
    return points


def panel(runs: list[Run], decades: range, is_first: bool) -> list[str]:
    values = sorted({run.value for run in runs})

    def warp(value: int) -> float:
        return math.log(value) if AXES[runs[0].sweep] == "points" else value

    low, high = warp(values[0]), warp(values[-1])

    def x_of(value: int) -> float:
        return 10 + (WIDTH - 20) * (warp(value) - low) / (high - low or 1)

    def y_of(seconds: float) -> float:
        return HEIGHT * (decades[-1] - math.log10(seconds)) / (len(decades) - 1)

    parts = [f'<text x="{WIDTH / 2}" y="-8" font-weight="bold">{runs[0].family.upper()}</text>',
             f'<text x="{WIDTH / 2}" y="{HEIGHT + 34}">{AXES[runs[0].sweep]}</text>']
    for decade in decades:
        y = y_of(10.0 ** decade)
        parts.append(f'<path d="M0 {y:.1f}h{WIDTH}" stroke="#ddd"/>')
        unit, shift = ("s", 0) if decade >= 0 else ("ms", 3) if decade >= -3 else ("µs", 6)
        if is_first:
            parts.append(f'<text x="-6" y="{y + 4:.1f}" text-anchor="end">'
                         f'{10.0 ** (decade + shift):g} {unit}</text>')
    for value in values[::(len(values) + 4) // 5]:
        parts.append(f'<text x="{x_of(value):.1f}" y="{HEIGHT + 16}">{value}</text>')
    for method, colour in COLOURS.items():
        dots = [(x_of(value), y_of(seconds))
                for value, seconds in curve([run for run in runs if run.method == method])]
        line = " ".join(f"{x:.1f},{y:.1f}" for x, y in dots)
        parts.append(f'<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="1.6"/>')
        parts += [f'<circle cx="{x:.1f}" cy="{y:.1f}" r="2.5" fill="{colour}"/>' for x, y in dots]
    return parts


def plot(runs: list[Run]) -> str:
    families = list(dict.fromkeys(run.family for run in runs))
    logs = [math.log10(max(run.seconds, 1e-7)) for run in runs]
    decades = range(math.floor(min(logs)), math.floor(max(logs)) + 2)
    width = LEFT + max(len(families), 3) * (WIDTH + GAP)
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{TOP + HEIGHT + 48}" '
             'font-family="sans-serif" font-size="12" text-anchor="middle">',
             '<rect width="100%" height="100%" fill="#fff"/>']
    for index, (method, colour) in enumerate(COLOURS.items()):
        x = LEFT + 66 * index
        parts.append(f'<path d="M{x} 18h16" stroke="{colour}" stroke-width="3"/>'
                     f'<text x="{x + 20}" y="22" text-anchor="start">{method}</text>')
    for index, family in enumerate(families):
        parts.append(f'<g transform="translate({LEFT + index * (WIDTH + GAP)} {TOP})">')
        parts += panel([run for run in runs if run.family == family], decades, index == 0)
        parts.append("</g>")
    return "\n".join(parts) + "\n</svg>\n"


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    path = Path(sys.argv[1])
    runs = read_runs(path)
    table = summary(runs)
    (path.parent / "summary.md").write_text(table, encoding="utf-8")
    for sweep in {run.sweep for run in runs}:
        picture = plot([run for run in runs if run.sweep == sweep])
        (path.parent / f"{sweep}.svg").write_text(picture, encoding="utf-8")
    print(f"{table}\nThe CSV, this table and the plots are in {path.parent}")


if __name__ == "__main__":
    main()
