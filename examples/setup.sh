# shellcheck shell=bash
# What the project's scripts share. Source it from the top of the checkout.

# What libsdtp-models builds with. CBC's pkg-config file names libraries that it does not bring.
# shellcheck disable=SC2034
MODEL_PACKAGES=(coinor-libcbc-dev libbz2-dev zlib1g-dev liblapack-dev libgecode-dev)

as_root() {
  if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

# Installs those of the given Debian packages that are missing, and says so.
need_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so please see to these packages yourself: $*" >&2
    return
  fi
  local package missing=()
  for package in "$@"; do
    dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null |
      grep -x installed >/dev/null || missing+=("$package")
  done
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

# build_in DIRECTORY [MESON OPTION]...
build_in() {
  local directory=$1 again=()
  shift
  echo "Building in $directory" >&2
  if [ -f "$directory/build.ninja" ]; then again=(--reconfigure); fi
  quietly meson setup "${again[@]}" "$@" "$directory"
  quietly meson compile -C "$directory"
}
