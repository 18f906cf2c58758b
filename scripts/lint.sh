#!/usr/bin/env bash
# Checks the format of all code and runs the linters. clang-tidy reads the compile commands of
# BUILD_DIR, and checks the units whose path matches PATTERN.
# Usage: lint.sh [BUILD_DIR [PATTERN]]
set -euo pipefail
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.."

files() { git ls-files -z --cached --others --exclude-standard -- "$@"; }

scripts/install_packages.sh lint
files '*.cpp' '*.h' | xargs -0 clang-format --dry-run --Werror
files '*.sh' .ci/run | xargs -0 shellcheck
if [[ -n $(files '*.js' | tr -d '\0') ]]; then
  npm run --silent lint
fi
# The extra arguments let clang pass over GCC's own warning options.
run-clang-tidy -quiet -j "$(nproc)" -p "${1:-build}" \
  -extra-arg=-Wno-unknown-warning-option -extra-arg=-Wno-error "${2:-.}" 2>&1 |
  { grep -Ev '^(clang-tidy|[0-9]+ warnings? generated)' || true; }
