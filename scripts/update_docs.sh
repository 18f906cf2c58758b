#!/usr/bin/env bash
# Writes docs/keys.md from the declarations of the keys, and docs/cookbook.md with its pictures from
# examples/cookbook. The tests that this runs fail whenever those are out of date.
# Usage: update_docs.sh [BUILD_DIR]
set -euo pipefail
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.."

build=${1:-build}
cmake --build "$build" --target test_compiler_motion
PATC_UPDATE_DOCS=1 "$build/tests/bin/test_compiler_motion" --gtest_filter='GeneratedDocs.*' --gtest_brief=1
