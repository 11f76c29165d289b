#!/usr/bin/env bash
# Builds everything and runs the tests:  tests/run.sh [SUITE]...
# SDTP_DATA names a folder of published cases; without it, their tests are skipped.
# SDTP_SEED starts the random tests elsewhere, and SDTP_EFFORT is a percentage of their length.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=examples/setup.sh
. examples/setup.sh
build=build/tests

need_packages gcc g++ libc6-dev meson pkgconf python3 libcmocka-dev libcjson-dev locales \
  "${MODEL_PACKAGES[@]}" coinor-cbc glpk-utils minizinc z3 cvc5
build_in $build -Dtests=enabled -Dmodels=enabled -Dbenchmarks=true -Dcjson=enabled

# A locale with a decimal comma, for the reader's tests.
export LOCPATH=$PWD/$build/locales
if [ ! -d "$LOCPATH/de_DE.UTF-8" ]; then
  mkdir -p "$LOCPATH"
  localedef -i de_DE -f UTF-8 "$LOCPATH/de_DE.UTF-8" || true
fi

status=0
meson test -C $build --print-errorlogs "$@" || status=$?
awk '/^\[       OK \]|\.\.\. ok$/ { passed++ }
     /^\[  SKIPPED \] [a-z_]+$|\.\.\. skipped/ && !seen[$0]++ { skipped++ }
     /^result: / && !/exit status 0$/ { failed++ }
     END { printf "%d passed, %d failed, %d skipped\n", passed, failed, skipped }' \
  $build/meson-logs/testlog.txt
exit $status
