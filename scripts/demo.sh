#!/usr/bin/env bash
# Installs what is missing, builds the programs and compiles examples/demo into build/demo.
set -euo pipefail
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.."

scripts/install_packages.sh build
cmake --preset release --log-level=WARNING
cmake --build --preset release --parallel "$(nproc)" --target patc g6-sim

build/bin/patc build examples/demo/demo.yaml -o build/demo/card --image build/demo/card.img
build/bin/patc verify build/demo/card.img
build/bin/patc preview build/demo/card -o build/demo/gallery.html
cat <<END

Made, in $PWD/build:
  bin/patc, bin/g6-sim   the compiler and the simulated controller
  demo/card/             the patterns and their manifests
  demo/card.img          the same as an SD card image; docs/cards.md says how to flash it
  demo/gallery.html      open this in a browser to watch them
END
