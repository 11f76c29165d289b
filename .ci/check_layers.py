"""Checks the folders of lib against the table in docs/architecture.md:  check_layers.py ARCHIVE

A folder uses another if it includes one of its headers, or needs one of its symbols in the static
archive. The table must list exactly those, each from a row above. No files may call each other in
a circle.
"""

import graphlib
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

TOP = Path(__file__).resolve().parents[1]
Graph = dict[str, set[str]]


def documented() -> Graph:
    text = (TOP / "docs/architecture.md").read_text(encoding="utf-8")
    return {folder: set(re.findall(r"`(\w+)`", uses))
            for folder, uses in re.findall(r"^\| `lib/(\w+)` \|.*\|(.*)\|$", text, re.M)}


def calls(archive: str) -> Graph:
    """Between object files, which Meson names as in tracker_change.c.o."""
    listing = subprocess.run(["nm", "--portability", "--print-file-name", "--extern-only", archive],
                             capture_output=True, text=True, check=True).stdout
    symbols = re.findall(r"\[(\S+)\.o\]: (\w+) (\w)", listing)
    homes = {symbol: file for file, symbol, kind in symbols if kind != "U"}
    graph: Graph = defaultdict(set)
    for file, symbol, kind in symbols:
        if kind == "U" and symbol in homes:
            graph[file].add(homes[symbol])
    return graph


def folder_uses(files: Graph) -> Graph:
    uses: Graph = {path.name: set() for path in (TOP / "lib").iterdir() if path.is_dir()}
    for folder, used in uses.items():
        for path in (TOP / "lib" / folder).rglob("*.[ch]*"):
            used.update(re.findall(r'^#include "(?:\.\./)?(\w+)/', path.read_text(encoding="utf-8"), re.M))
    for file, callees in files.items():
        uses[file.split("_")[0]].update(callee.split("_")[0] for callee in callees)
    return {folder: used - {folder} for folder, used in uses.items()}


def faults(files: Graph) -> Iterator[str]:
    table = documented()
    order = list(table)
    if not files:
        yield "the archive shows no calls"
    for folder, used in sorted(folder_uses(files).items()):
        if used != table.get(folder):
            yield f"lib/{folder} uses {sorted(used)}, which is not what the table says"
        elif upward := used - set(order[:order.index(folder)]):
            yield f"lib/{folder} uses {sorted(upward)}, from a later row"
    try:
        graphlib.TopologicalSorter(files).prepare()
    except graphlib.CycleError as circle:
        yield "these files call each other in a circle: " + " ".join(circle.args[1])


if __name__ == "__main__":
    sys.exit("\n".join(faults(calls(sys.argv[1]))) or None)
