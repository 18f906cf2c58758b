#!/usr/bin/env bash
# Installs what is missing, builds the fuzzer and runs each target, or the one named, for SECONDS.
# It stops at the first finding. build-fuzz/runs/TARGET keeps the corpus and the failing inputs.
# Usage: fuzz.sh [SECONDS [TARGET]]
set -euo pipefail
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.."

seconds=${1:-300}
if [[ ! $seconds =~ ^[1-9][0-9]*$ ]] || (($# > 2)); then
  echo "usage: $0 [SECONDS [TARGET]]" >&2
  exit 2
fi

scripts/install_packages.sh fuzz
cmake --preset fuzz --log-level=WARNING
cmake --build --preset fuzz --parallel "$(nproc)"

fuzzer=build-fuzz/bin/patc_fuzzer
targets=${2:-$(env -u PATC_FUZZ_TARGET "$fuzzer")}
# Some targets write files for every input, and a finding leaves them behind.
scratch=$(mktemp -d -p /dev/shm 2>/dev/null || mktemp -d)
trap 'rm -rf "$scratch"' EXIT

for target in $targets; do
  echo "Fuzzing $target for $seconds s"
  folder=build-fuzz/runs/$target
  TMPDIR=$scratch PATC_FUZZ_TARGET=$target PATC_FUZZ_FOLDER=$folder "$fuzzer" \
    -max_total_time="$seconds" -timeout=20 -malloc_limit_mb=512 -print_final_stats=1 \
    -dict="$folder/words.dict" -artifact_prefix="$folder/" "$folder/corpus"
done
