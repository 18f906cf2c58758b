# shellcheck shell=bash
# Sourced by each test, which then runs in an empty folder outside the source tree.
set -euo pipefail

source_dir=$(readlink -f "$(dirname "${BASH_SOURCE[0]}")/../..")
build_dir=$(readlink -f "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# expect TEXT COMMAND...     The command must succeed and print the text.
expect() {
  local output
  output=$("${@:2}" 2>&1) || fail "${*:2}"$'\n'"$output"
  [[ $output == *"$1"* ]] || fail "${*:2} did not print '$1'"$'\n'"$output"
}

cached() { sed -n "s/^$1:[A-Z]*=//p" "$build_dir/CMakeCache.txt"; }

# Makes "lab project": the example, with a sequence of pictures added to its set.
make_project() {
  rm -rf "lab project" lab-build
  cp -r "$source_dir/examples/cmake_project" "lab project"
  mkdir "lab project/frames"
  pictures=("$source_dir"/examples/demo/hills/*.png)
  cp "${pictures[0]}" "lab project/frames/1.png"
  printf '  - name: movie\n    images: frames/\n' >>"lab project/stimuli.yaml"
}

# check_project PATC     Builds the configured project, and again after each change to a picture.
check_project() {
  local movie=lab-build/card/patterns/003_movie.pat
  expect "3 patterns" cmake --build lab-build --parallel "$(nproc)"
  expect "003_movie.pat       ok, 1 frame," "$1" verify --strict lab-build/card.img
  expect "200 frames, 0 faults; frame 3 has level 15" lab-build/moving_bar bar.pat
  [[ $(cmake --build lab-build) != *"3 patterns"* ]] || fail "it was rebuilt with no change"

  cp "$movie" before.pat
  cp "${pictures[1]}" "lab project/frames/1.png"
  expect "card.img written" cmake --build lab-build
  ! cmp -s "$movie" before.pat || fail "a changed picture left the pattern as it was"

  sleep 0.1 # Files are dated in ticks, and the change must fall in a later one than the build.
  cp "${pictures[2]}" "lab project/frames/2.png"
  expect "2 frames" cmake --build lab-build

  sleep 0.1
  rm "lab project/frames/1.png"
  expect "card.img written" cmake --build lab-build
  expect "003_movie.pat       ok, 1 frame," "$1" verify --strict lab-build/card.img
}
