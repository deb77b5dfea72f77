#!/usr/bin/env bash
# Builds the fuzzers with clang and runs each for SECONDS (default 180). Findings land in build-fuzz/.
#
#   tests/fuzz/run.sh [SECONDS] [TARGET]...
set -euo pipefail
# shellcheck source=resources/setup.sh
source "$(dirname "$0")/../../resources/setup.sh"
seconds=${1:-180}
targets=("${@:2}")
((${#targets[@]} > 0)) || targets=(scenario capture program displays chip)

install_packages cmake ninja-build clang libclang-rt-dev
build build-fuzz all -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ -DSERIALGLOW_CORE_ONLY=ON \
    -DSERIALGLOW_FUZZERS=ON -DSERIALGLOW_SANITIZE=address,undefined "-DCMAKE_CXX_FLAGS_RELEASE=-O1 -g"
cd "$root/build-fuzz"
mkdir -p corpus/{scenario,capture,program,displays,chip}
cp --backup=numbered "$root"/tests/scenarios/*/*.scenario "$root"/resources/firmware/*.scenario corpus/scenario
cp "$root"/tests/captures/* corpus/capture
sed 's/<TAB>/\t/g' "$root/tests/captures/layouts.cases" | csplit -sz --suppress-matched -n 3 -f corpus/capture/case - '/^=== /' '{*}'
cp "$root"/build/alarm-clock.{hex,elf} corpus/program || say "run ./run first to give the program reader its seeds"
for target in "${targets[@]}"; do
    "tests/fuzz/fuzz_$target" -max_total_time="$seconds" -timeout=10 -max_len=12000 "corpus/$target"
done
