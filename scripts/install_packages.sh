#!/usr/bin/env bash
# Installs whichever Debian packages are missing.
# Usage: install_packages.sh build|test|lint|bench|fuzz
set -euo pipefail

packages=(
  g++ cmake ninja-build pkg-config
  libboost-dev libboost-filesystem-dev libcli11-dev libfmt-dev libgif-dev libhwy-dev libpng-dev
  libtbb-dev libxxhash-dev libyaml-cpp-dev nlohmann-json3-dev zlib1g-dev
  libbenchmark-dev libgmock-dev libgtest-dev librapidcheck-dev
)
test_packages=(
  ccache mold git make file dpkg-dev man-db unzip strace
  dosfstools fdisk mtools
  gcc-arm-none-eabi libnewlib-arm-none-eabi libstdc++-arm-none-eabi-newlib qemu-system-arm
  chromium
)
# Node.js from elsewhere brings its own npm, and Debian's would conflict with it.
command -v npm >/dev/null || test_packages+=(nodejs npm)

case "${1:-}" in
  build) ;;
  test) packages+=("${test_packages[@]}") ;;
  lint) packages+=("${test_packages[@]}" clang-format clang-tidy shellcheck) ;;
  bench) packages+=("${test_packages[@]}" hyperfine time) ;;
  fuzz) packages+=(clang libclang-rt-dev) ;;
  *)
    echo "usage: $0 build|test|lint|bench|fuzz" >&2
    exit 2
    ;;
esac

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
  echo "There is no apt here. Install your system's equivalents of these Debian packages:" >&2
  echo "  ${packages[*]}" >&2
  exit 0 # They may be there already; CMake will name any that is not.
fi

missing=()
for package in "${packages[@]}"; do
  status=$(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null || true)
  [[ $status == installed* ]] || missing+=("$package")
done
((${#missing[@]} > 0)) || exit 0

as_root=()
if ((EUID != 0)); then
  if ! command -v sudo >/dev/null; then
    echo "As root, run: apt-get install ${missing[*]}" >&2
    exit 2
  fi
  as_root=(sudo)
fi
echo "Installing ${missing[*]}" >&2
"${as_root[@]}" apt-get update
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
  apt-get install --yes --no-install-recommends "${missing[@]}"
