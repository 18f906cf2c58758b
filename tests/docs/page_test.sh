#!/usr/bin/env bash
# Follows one page of the manual in a scratch folder: its links must lead somewhere, its whole
# stimulus files must build without a warning, and its "sh" blocks must run.
# Usage: page_test.sh PAGE.md BIN_DIR
set -euo pipefail
page=$1
root=$(readlink -f "$(dirname "${BASH_SOURCE[0]}")/../..")

has_heading() { sed -n 's/^#\+ //p' "$1" | tr 'A-Z ' 'a-z-' | tr -d '`.,:' | grep -x -- "$2" >/dev/null; }

while IFS='#' read -r path anchor; do
  target=$(dirname "$page")/${path:-$(basename "$page")}
  if [[ ! -e $target ]] || { [[ -n $anchor ]] && ! has_heading "$target" "$anchor"; }; then
    echo "broken link: $path#$anchor" >&2
    exit 1
  fi
done < <(grep -oP '\]\(\K(?!https?:)[^)]+' "$page")

scratch=$(mktemp -d)
trap 'jobs -p | xargs -r kill; wait; rm -rf "$scratch"' EXIT
cd "$scratch"
git init --quiet
mkdir build
ln -s "$2" build/bin
ln -s "$root"/{cmake,examples,firmware,formats} .
PATH=$2:$PATH

# A simulator takes free ports here, so that the page cannot reach one that is already running.
wait_for_simulator() {
  until port=$(grep -soP '^listening on 127.0.0.1:\K\d+' simulator.log); do
    kill -0 $!
    sleep 0.05
  done
  export port
}
# shellcheck disable=SC2016 # $port is for the block to expand.
on_free_ports() {
  sed -E -e 's/--web [0-9]+/--web 0/' -e 's/--host 127.0.0.1/&:$port/' \
    -e 's/(g6-sim .*) &$/\1 --port 0 >simulator.log \& wait_for_simulator/'
}

kind=none
while IFS= read -r line <&3; do
  if [[ $line != '```'* ]]; then
    [[ $kind == none ]] || echo "$line" >>block
  elif [[ $kind == none ]]; then
    kind=${line#'```'}
    : >block
  else
    if [[ $kind == yaml ]] && grep -q '^patterns:' block; then
      cp block set.yaml
      patc build set.yaml -o card --strict
    elif [[ $kind == sh ]]; then
      eval "$(on_free_ports <block)"
    fi
    kind=none
  fi
done 3<"$page"
