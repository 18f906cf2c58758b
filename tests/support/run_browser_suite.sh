#!/usr/bin/env bash
# Runs one browser suite. If a tool is missing, it is skipped (status 77), but fails in CI.
# Usage: run_browser_suite.sh SUITE.js     PATC_CHROMIUM names the browser, if it is not on the PATH.
set -euo pipefail

lacks() {
  echo "$1 is missing; scripts/test.sh installs it"
  if [[ ${CI:-} == true ]]; then exit 1; fi
  exit 77
}

command -v node >/dev/null || lacks Node.js
[[ -d ${BASH_SOURCE[0]%/*}/../../node_modules/playwright-core ]] || lacks playwright-core
for name in ${PATC_CHROMIUM:+"$PATC_CHROMIUM"} chromium chromium-browser google-chrome; do
  if browser=$(command -v "$name"); then PATC_CHROMIUM=$browser exec node "$1"; fi
done
lacks Chromium
