#!/usr/bin/env bash
# Builds the sdtp command and schedules a morning of home care, or the given file:
#   examples/run.sh [[OPTION]... FILE]
set -euo pipefail
top=$(cd "$(dirname "$0")/.." && pwd)

(
  cd "$top"
  # shellcheck source=examples/setup.sh
  . examples/setup.sh
  need_packages gcc libc6-dev meson
  build_in build/examples
) </dev/null

if [ $# -eq 0 ]; then
  echo "Solving examples/data/day.json" >&2
  set -- "$top/examples/data/day.json"
fi
exec "$top/build/examples/examples/sdtp" solve "$@"
