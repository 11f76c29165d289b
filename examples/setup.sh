# shellcheck shell=bash
# What the project's scripts share. Source it from the top of the checkout.
# They run under bash 3.2, where `set -u` stops at an empty array, and there is no mapfile.

# What libsdtp-models builds with. CBC's pkg-config file names libraries that it does not bring.
# shellcheck disable=SC2034
MODEL_PACKAGES=(coinor-libcbc-dev libbz2-dev zlib1g-dev liblapack-dev libgecode-dev)

as_root() {
  if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

# Whether the machine has what a Debian package would bring, from whatever source.
has() {
  case $1 in
    gcc) command -v "${CC:-cc}" ;;
    g++) command -v "${CXX:-c++}" ;;
    libc6-dev) echo '#include <stdio.h>' | "${CC:-cc}" -E - ;;
    meson) command -v meson && command -v ninja ;;
    pkgconf) command -v pkg-config ;;
    coinor-cbc) command -v cbc ;;
    glpk-utils) command -v glpsol ;;
    libcmocka-dev) pkg-config cmocka ;;
    libcjson-dev) pkg-config libcjson ;;
    *) command -v "$1" ;;
  esac >/dev/null 2>&1 ||
    [[ $(dpkg-query --show --showformat=' ${db:Status-Status}' "$1" 2>/dev/null) == *' installed'* ]]
}

# Installs those of the given Debian packages that are missing, and says so.
need_packages() {
  local package missing=()
  for package in "$@"; do
    has "$package" || missing+=("$package")
  done
  if [ ${#missing[@]} -gt 0 ] && ! command -v apt-get >/dev/null; then
    echo "This is not Debian, so please see to these packages yourself: ${missing[*]}" >&2
    return
  fi
  if [ ${#missing[@]} -gt 0 ]; then
    echo "Installing missing packages: ${missing[*]}" >&2
    quietly as_root apt-get update
    quietly as_root env DEBIAN_FRONTEND=noninteractive \
      apt-get install --yes --no-install-recommends "${missing[@]}"
  fi
}

# Shows a command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || {
    printf '%s\n' "$output" >&2
    return 1
  }
}

# set_up DIRECTORY [MESON OPTION]...
set_up() {
  local directory=$1
  shift
  echo "Building in $directory" >&2
  if [ -f "$directory/build.ninja" ]; then set -- --reconfigure "$@"; fi
  quietly meson setup "$@" "$directory"
}

# The same, and builds everything.
build_in() {
  set_up "$@"
  quietly meson compile -C "$1"
}
