#!/usr/bin/env bash
# Times whole patc processes beside their baselines, on tmpfs, and prints a Markdown table.
# Usage: compare.sh [CHECKOUT]     CHECKOUT, of reiserlab/webDisplayTools, adds the rows against it.
set -euo pipefail
checkout=${1:+$(readlink -f "$1")}
root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../..

(cd "$root" && scripts/install_packages.sh bench && cmake --preset release &&
  cmake --build --preset release --target patc bench_libpng_alone) >&2
PATH=$root/build/bin:$PATH
work=$(mktemp -d -p /dev/shm)
trap 'rm -rf "$work"' EXIT
cd "$work"
ln -s "$root/bench/compare/web_tools.js" web_tools.js
ln -s "$root/examples/course" course
[[ -z $checkout ]] || ln -s "$checkout" checkout

# Every run starts without the output of the one before.
time_ms() {
  hyperfine --shell=none --runs 1 --prepare 'rm -rf out out.img' --export-csv times.csv \
    --ignore-failure "$1" >/dev/null 2>&1
  awk -F, 'NR == 2 { printf "%.1f\n", $2 * 1000 }' times.csv
}

median_of() { sort -n "$1" | awk '{ line[NR] = $1 } END { print line[int((NR + 1) / 2)] }'; }

# row LABEL COMMAND BASELINE_LABEL BASELINE [RUNS]
row() {
  local run
  # Timing passes over exit statuses, since diff's 1 is no failure, so they are checked here.
  for command in "$2" "$4"; do
    rm -rf out out.img
    $command >/dev/null || [[ $? == 1 && $command == 'patc diff'* ]]
  done
  # The two take turns, so that a slow spell of the machine falls on both.
  rm -f ours.txt theirs.txt
  for ((run = 0; run < ${5:-21}; ++run)); do
    time_ms "$2" >>ours.txt
    time_ms "$4" >>theirs.txt
  done
  awk -v label="$1" -v ours="$(median_of ours.txt)" \
    -v baseline="$3" -v theirs="$(median_of theirs.txt)" 'BEGIN {
    ratio = theirs > 10 * ours ? sprintf("1/%.0f", theirs / ours) : sprintf("%.2f", ours / theirs)
    printf "| %s | %s | %s | %s | %s |\n", label, ours, baseline, theirs, ratio }'
}

peak_mib() {
  rm -rf out
  /usr/bin/time --format %M --output peak.txt patc build "$1" -o out >/dev/null
  echo $(($(<peak.txt) / 1024))
}

# write_set NAME KEYS [PATTERN_COUNT]
write_set() {
  echo $'arena: G6_2x10\npatterns:' >"$1.yaml"
  for ((i = 0; i < ${3:-1}; ++i)); do echo "- {name: p$i, $2}" >>"$1.yaml"; done
}

# The step gives each of 65,535 frames its own phase.
grating() { echo "grating: {wave: $1, period: 30, step: 0.370336, pole: [30, -40], frames: $2}"; }

# What every process pays, whatever its work.
fixed_costs() {
  write_set one "solid: 3"
  row "One frame" "patc build one.yaml -o out" "patc --version" "patc --version"
}

against_web_tools() {
  write_set sine "$(grating sine 2000)"
  write_set square "$(grating square 2000)"
  write_set starfield "starfield: {count: 500}, frames: 2000"
  for kind in sine square starfield; do
    row "2,000 frames, $kind" "patc build $kind.yaml -o out" \
      webDisplayTools "node web_tools.js checkout $kind 2000 out" 7
  done
}

against_copying() {
  for wave in square sine; do
    write_set "$wave" "$(grating "$wave" 65535)"
    patc build "$wave.yaml" -o "$wave" >/dev/null
    mv "$wave/patterns/001_p0.pat" "$wave.pat"
    row "65,535 frames, $wave ($(peak_mib "$wave.yaml") MiB at peak)" \
      "patc build $wave.yaml -o out" cp "cp $wave.pat out"
  done
  row "verify of that file" "patc verify sine.pat" cp "cp sine.pat out"
  cp sine.pat same.pat
  row "diff of two equal ones" "patc diff sine.pat same.pat" cp "cp sine.pat out"
  row "diff of the sine and the square" "patc diff sine.pat square.pat" cp "cp sine.pat out"
  rm ./*.pat

  patc build course/course.yaml -o card >/dev/null
  row "45 compiled patterns into an image" "patc card card -o out.img" cp "cp -r card/patterns out"
  echo $'arena: G6_2x10\npatterns:' >copies.yaml
  for path in card/patterns/*.pat; do
    echo "- {name: $(basename "${path#*_}" .pat), pat: $path}" >>copies.yaml
  done
  row "Those as a set of \`pat\` sources, to folder and image" \
    "patc build copies.yaml -o out --image out.img" cp "cp -r card/patterns out"
  row "Those drawn from YAML, to folder and image" \
    "patc build course/course.yaml -o out --image out.img" cp "cp -r card/patterns out"
}

against_libpng() {
  write_set movie "$(grating sine 5000)"
  patc build movie.yaml -o movie >/dev/null
  patc convert movie/patterns/001_p0.pat -o frames/ >/dev/null
  write_set pictures "images: frames"
  row "5,000 PNG files" "patc build pictures.yaml -o out" "libpng alone" "bench_libpng_alone frames"
}

# tenfold LABEL, of few.yaml and many.yaml
tenfold() {
  row "Ten times the $1 ($(peak_mib few.yaml) MiB, then $(peak_mib many.yaml))" \
    "patc build many.yaml -o out" "a tenth" "patc build few.yaml -o out"
}

against_itself() {
  local layer="{grating: {period: 30, pole: [30, -40]}, opacity: 0.5}," layers=""
  for _ in {1..10}; do layers+=$layer$layer; done
  write_set few "frames: 6000, layers: [$layer$layer]"
  write_set many "frames: 6000, layers: [$layers]"
  write_set long "frames: 30000, layers: [$layers]"
  row "30,000 frames of twenty layers, two threads" "patc build long.yaml -o out -j 2" \
    "one thread" "patc build long.yaml -o out -j 1"
  tenfold layers
  write_set few "$(grating sine 6000)"
  write_set many "$(grating sine 60000)"
  tenfold frames
  write_set few "$(grating sine 100)" 25
  write_set many "$(grating sine 100)" 250
  tenfold patterns
}

echo "| Work | patc, ms | Baseline | Baseline, ms | Ratio |"
echo "|---|---|---|---|---|"
fixed_costs
[[ -z $checkout ]] || against_web_tools
against_copying
against_libpng
against_itself
