#!/usr/bin/env bash
# Installs what is missing, builds everything and runs the tests.
# Usage: test.sh [PRESET [CTEST_OPTION...]]     PRESET is release (the default), dev or sanitize.
set -euo pipefail
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.."

preset=${1:-release}
scripts/install_packages.sh test
[[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --no-audit --no-fund
cmake --preset "$preset"
cmake --build --preset "$preset" --parallel "$(nproc)"
ctest --preset "$preset" --parallel "$(nproc)" "${@:2}"
