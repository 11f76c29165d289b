#!/usr/bin/env bash
# Cross-compiles for 64-bit and 32-bit ARM, runs the suites under QEMU, and builds for Windows:
#   tests/cross/check.sh
# It adds the two ARM architectures to dpkg, for their builds of cmocka.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=examples/setup.sh
. examples/setup.sh

for architecture in arm64 armhf; do
  [[ $(dpkg --print-foreign-architectures) == *$architecture* ]] ||
    as_root dpkg --add-architecture $architecture
done
need_packages gcc meson pkgconf qemu-user gcc-mingw-w64-x86-64 \
  gcc-aarch64-linux-gnu libc6-dev-arm64-cross libcmocka-dev:arm64 \
  gcc-arm-linux-gnueabihf libc6-dev-armhf-cross libcmocka-dev:armhf

for target in arm64 armhf; do
  build_in build/$target --cross-file tests/cross/$target.ini -Dtests=enabled -Dmodels=disabled \
    -Dwerror=true -Doptimization=2
  SDTP_EFFORT=2 quietly meson test -C build/$target --print-errorlogs
  echo "The suites pass on $target."
done

build_in build/windows --cross-file tests/cross/windows.ini -Dtests=disabled -Dmodels=disabled \
  -Dwerror=true -Doptimization=1
exports=$(x86_64-w64-mingw32-objdump -p build/windows/lib/libsdtp-1.dll | grep -cE '^\s+\[ *[0-9]+\] sdtp_')
[ "$exports" -eq "$(grep -c '^ *sdtp_' lib/sdtp.map)" ]
echo "The Windows library exports its $exports functions."
