#!/usr/bin/env bash
# Builds a release's own tests against the package that a build installs, and runs them.
# Usage: release.sh BUILD_FOLDER COMMIT [ctest arguments]
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cmake --install "$1" --prefix "$scratch/prefix" >/dev/null
mkdir "$scratch/release"
git -C "$here/../.." archive "$2" | tar -x -C "$scratch/release"

# Every header that the release installed is still there. Then its own go, and so cannot be used.
(cd "$scratch/release/include" && find . -name '*.h') | while read -r header; do
  test -f "$scratch/prefix/include/$header" || { echo "$header is not installed" >&2 && exit 1; }
done
rm -r "$scratch/release/include"

cat >"$scratch/release/CMakeLists.txt" <<'END'
cmake_minimum_required(VERSION 3.22)
project(release_tests LANGUAGES C CXX)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
find_package(foilfem REQUIRED)
add_library(foilfem_library ALIAS foilfem::foilfem)
add_executable(foilfem source/main.cc)
target_link_libraries(foilfem PRIVATE foilfem::foilfem)
enable_testing()
add_subdirectory(tests)
END
cmake -S "$scratch/release" -B "$scratch/build" -G Ninja --log-level=WARNING \
  -DCMAKE_PREFIX_PATH="$scratch/prefix"
cmake --build "$scratch/build" --parallel "$(nproc)"
# Those that are left out test the release's own build system.
ctest --test-dir "$scratch/build" --parallel "$(nproc)" --output-on-failure --label-exclude slow \
  --exclude-regex '^(Package|Setup)\.|^Python\.Installation' "${@:3}"
