#!/usr/bin/env bash
# The paper's study:  tests/bench/study.sh [--full] [--very-large TSPLIB_FILE]
# The quick version takes three to five minutes, and the full one most of a day.
set -euo pipefail
arguments=()
for word in "$@"; do
  if [ -f "$word" ]; then arguments+=("$(realpath "$word")"); else arguments+=("$word"); fi
done
cd "$(dirname "$0")/../.."
# shellcheck source=tests/bench/setup.sh
. tests/bench/setup.sh

# Each run gets a folder of its own, so that none overwrites another's results.
results=build/study/$(date +%Y%m%d-%H%M%S)
mkdir -p "$results"
"$programs/sdtp-study" ${arguments[@]+"${arguments[@]}"} >"$results/results.csv"
python3 tests/bench/report.py "$results/results.csv"
