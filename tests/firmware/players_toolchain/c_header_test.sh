#!/usr/bin/env bash
# A generated header is valid C, its array is the stream file, and its macros find the planes.
# Usage: c_header_test.sh PATC CC
set -euo pipefail
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

cat > set.yaml <<'YAML'
display: {mbi5034: {gain: 1}}
outputs: c_header
patterns:
  - {name: off-on, levels: 4, ramp: {from: 0, to: 3}}
YAML
cat > dump.c <<'C'
#include <stdio.h>

#include "card/include/001_off-on.h"

int main(void) {
  const uint8_t* level_2 = patc_off_on_PAYLOAD(2);
  fwrite(patc_off_on, 1, sizeof patc_off_on, stdout);
  return !(patc_off_on_FRAME_COUNT == 4 && patc_off_on_PLANE_COUNT == 2 &&
           patc_off_on_GAIN_WORD == 0x7141 && patc_off_on_PAYLOAD_SIZE == 2 * 1536 + 4 &&
           level_2[0] == 0 && level_2[1535] == 0 && level_2[1536] == 3 && level_2[3071] == 3);
}
C
"$1" build set.yaml -o card
"$2" -std=c99 -Wall -Wextra -pedantic -Werror dump.c -o dump
./dump > dumped.leds
cmp dumped.leds card/patterns/001_off-on.leds
