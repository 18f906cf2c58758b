#!/usr/bin/env bash
# Builds another project that fetches patc from a git repository.
# shellcheck source=tests/toolchain_package/common.sh
source "$(dirname "$0")/common.sh"

# The repository is made from the files as they are, which may be uncommitted or from an archive.
git init --quiet --initial-branch=main origin
tar -C "$source_dir" --exclude={./.git,./build,'./build-*',./node_modules} -c . | tar -C origin -x
mkdir -p "origin/${build_dir##*/}" # FetchContent wants the build folder to exist after cloning.
touch "origin/${build_dir##*/}/.keep"
git -C origin add --all --force
git -C origin -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false \
  commit --quiet --message=Snapshot

# With the flags and relative paths of the main build, ccache has every object already.
clone=$scratch/patc-source
clone_build=$clone/${build_dir##*/}
build_type=$(cached CMAKE_BUILD_TYPE)
cat >launcher <<EOF
#!/bin/sh
case "\$*" in *"$clone_build"*) cd "$clone_build" ;; esac
CCACHE_BASEDIR="$clone" CCACHE_NOHASHDIR=1 ccache "\$@" || exit
# Ninja would look for the listed headers in the wrong folder, and compile again on every run.
for argument; do case \$argument in *.o.d) rm -f "\$argument" ;; esac; done
EOF
chmod +x launcher

make_project
sed -i "s|FetchContent_Declare(patc|& SOURCE_DIR $clone BINARY_DIR $clone_build|" \
  "lab project/CMakeLists.txt"
expect "Generating done" cmake -S "lab project" -B lab-build -G Ninja \
  -DPATC_GIT_URL="file://$scratch/origin" -DCMAKE_CXX_COMPILER_LAUNCHER="$scratch/launcher" \
  -DCMAKE_CXX_COMPILER="$(cached CMAKE_CXX_COMPILER)" -DCMAKE_BUILD_TYPE="$build_type" \
  -DCMAKE_CXX_FLAGS_"${build_type^^}"="$(cached PATC_BUILD_TYPE_FLAGS)" \
  -DPATC_WARNINGS_AS_ERRORS="$(cached PATC_WARNINGS_AS_ERRORS)"
check_project "$clone_build/bin/patc"

[[ ! -e $clone_build/tests ]] || fail "patc's tests became part of the other project"
cmake --install lab-build --prefix prefix >/dev/null
[[ ! -e prefix ]] || fail "patc installs itself with the other project"
