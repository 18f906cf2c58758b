#!/usr/bin/env bash
# Makes the .deb, and runs what it holds without installing it.
# shellcheck source=tests/toolchain_package/common.sh
source "$(dirname "$0")/common.sh"

expect "generated" cpack --config "$build_dir/CPackConfig.cmake" -B .
expect libyaml-cpp dpkg-deb --field patc_*.deb Depends
dpkg-deb --extract patc_*.deb root
for file in include/patc/api.h lib/libpatc.so lib/cmake/patc/patc-config.cmake \
  share/man/man1/patc.1 share/doc/patc/docs/cards.md; do
  [[ -e root/usr/$file ]] || fail "the package lacks $file"
done
for program in "$build_dir"/bin/{patc,g6-sim}; do
  [[ ! -e $program ]] || expect Usage "root/usr/bin/${program##*/}" --help
done

# Nothing but the API may be linked to, since whatever can be would have to stay.
exported=$(nm --dynamic --defined-only --demangle root/usr/lib/libpatc.so)
! grep -v 'patc::api::' <<<"$exported" || fail "the library exports private names"

# The last step of the example workflow, as it stands there.
step=$(sed -n '/name: Build and check the card/,/^$/s/^ \{10\}//p' \
  "$source_dir/examples/github_actions/stimuli.yml")
root/usr/bin/patc init
mkdir protocols
echo '{command_name: trialParams, pattern: grey, pattern_ID: 1}' >protocols/a.yaml
PATH=$scratch/root/usr/bin:$PATH expect "protocols/a.yaml: ok, 1 trial" sh -ec "$step"
