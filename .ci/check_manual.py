"""Checks that the manual's code stands in a compiled file, and that its links and names exist."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

TOP = Path(__file__).resolve().parents[1]


def squeezed(text: str) -> str:
    return " ".join(text.split())


def texts(*patterns: str) -> list[str]:
    return [path.read_text(encoding="utf-8") for pattern in patterns for path in TOP.glob(pattern)]


def faults(page: Path, sources: list[str], names: set[str]) -> Iterator[str]:
    text = page.read_text(encoding="utf-8")
    for block in re.findall(r"^```(?:c|cpp|cmake|meson|json)\n(.*?)^```", text, re.M | re.S):
        if not any(squeezed(block) in source for source in sources):
            yield f"no example has the code that begins {block.splitlines()[0].strip()!r}"
    for target in re.findall(r"\]\(([^)#]+)[^)]*\)", re.sub(r"^```.*?^```", "", text, flags=re.M | re.S)):
        if "://" not in target and not (page.parent / target).exists():
            yield f"the link to {target} is broken"
    for name in sorted(set(re.findall(r"\b(?:sdtp|SDTP)_\w+", text)) - names):
        yield f"there is no {name}"


def main() -> None:
    sources = [squeezed(text) for text in texts(
        "examples/**/*.c", "examples/*.cpp", "examples/data/*.json", "tests/packaging/*/*")]
    code = " ".join(texts("include/sdtp/*.h", "include/sdtp/**/*.hpp", "lib/**/*.h", "tests/run.sh"))
    names = set(re.findall(r"\w+", code))
    found = [f"{page.relative_to(TOP)}: {fault}"
             for page in [TOP / "README.md", *sorted(TOP.glob("docs/*.md"))]
             for fault in faults(page, sources, names)]
    if found:
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main()
