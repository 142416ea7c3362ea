#!/usr/bin/env bash
# Builds all but the benchmarks, and runs the tests. Arguments go to ctest: ./dev test -R fft
source "$(dirname "$0")/lib/common.sh"

need "${build_packages[@]}" "${tool_packages[@]}" "${test_packages[@]}"
if [[ -n ${FALTUNG_DATA_DIR:-} ]]; then
    [[ -d $FALTUNG_DATA_DIR ]] || die "FALTUNG_DATA_DIR is '$FALTUNG_DATA_DIR', which is no folder"
    FALTUNG_DATA_DIR=$(cd "$FALTUNG_DATA_DIR" && pwd) # the tests run in other folders
fi
build_targets {examples,tools/faltung,tools/fftw3,tests}/all faltung-single-header
ctest --test-dir "$build" --parallel "$jobs" --output-on-failure --no-tests=error --timeout 600 "$@"
