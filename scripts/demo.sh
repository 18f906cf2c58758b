#!/usr/bin/env bash
# Installs what is missing, builds the programs and compiles examples/demo into build/demo.
set -euo pipefail
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.."

scripts/install_packages.sh build
cmake --preset release --log-level=WARNING
cmake --build --preset release --parallel "$(nproc)" --target patc

build/bin/patc build examples/demo/demo.yaml -o build/demo/card
build/bin/patc verify build/demo/card
echo
echo "The card folder is $PWD/build/demo/card. Copy what it holds to an empty SD card."
