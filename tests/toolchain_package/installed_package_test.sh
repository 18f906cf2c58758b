#!/usr/bin/env bash
# Installs patc, moves it, and builds another project against it with Ninja and with Make.
# shellcheck source=tests/toolchain_package/common.sh
source "$(dirname "$0")/common.sh"

cmake --install "$build_dir" --prefix first >/dev/null
mv first prefix
patc=prefix/bin/patc

for generator in Ninja "Unix Makefiles"; do
  make_project
  expect "Generating done" cmake -S "lab project" -B lab-build -G "$generator" \
    -DCMAKE_PREFIX_PATH="$scratch/prefix"
  check_project $patc

  sleep 0.1
  rm lab-build/card/patterns/001_grey.pat
  expect "written" cmake --build lab-build --target stimuli
  rm lab-build/card.img
  expect "card.img written" cmake --build lab-build --target stimuli

  cmake --build lab-build --target clean >/dev/null
  sed -i 's/name: grey/name: gray/' "lab project/stimuli.yaml"
  expect "001_grey.pat  removed" cmake --build lab-build --target stimuli
done

$patc schema | cmp - prefix/share/patc/patc.schema.json

LC_ALL=C MANWIDTH=500 man --warnings -l prefix/share/man/man1/patc.1 >page.txt 2>warnings.txt
[[ ! -s warnings.txt ]] || fail "$(cat warnings.txt)"

# The page must have a section for each command, with every option that its --help has.
check_section() {
  local help section option command
  help=$(prefix/bin/"$1" "${@:2}" --help)
  section=$(sed -n "/^   $*\$/,/^ \{0,3\}[^ ]/p" page.txt)
  [[ -n $section ]] || fail "the man page lacks $*"
  grep -oE -- '--[a-z][a-z-]*' <<<"$help" | while read -r option; do
    [[ $option == --help || $section == *"$option"* ]] || fail "the man page lacks $* $option"
  done
  sed -n '/^Subcommands:/,/^$/s/^  \([a-z][^ ]*\).*/\1/p' <<<"$help" | while read -r command; do
    check_section "$@" "$command"
  done
}
for program in prefix/bin/*; do check_section "${program##*/}"; done
expect "patc verify [OPTIONS] PATH..." cat page.txt
