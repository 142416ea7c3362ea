#!/usr/bin/env bash
# Runs clang-format and clang-tidy on all code, or on the given files: ./dev lint [--fix] [FILE...]
source "$(dirname "$0")/lib/common.sh"

format=(--dry-run --Werror)
if [[ ${1:-} == --fix ]]; then
    format=(-i)
    shift
fi
need "${build_packages[@]}" "${lint_packages[@]}" "${tool_packages[@]}" "${test_packages[@]}" "${bench_packages[@]}"
(($#)) || set -- "$root"/{include,cmake,examples,tools,tests,bench}

status=0
find "$@" -name '*.[ch]pp' -print0 | xargs -0 -r clang-format-19 "${format[@]}" || status=1

# Headers are checked where they are included: the kernels and engines only in cmake/kernels.cpp, which saves time.
configure lint

# Sources that the build compiles as one file are checked as one, since the standard headers take most of each run.
sources() {
    local joined source
    mapfile -t joined < <(sed -n 's|^ *"file": "\(.*/Unity/[^"]*\)".*|\1|p' "$root/build-lint/compile_commands.json")
    find "$@" -name '*.cpp' | while IFS= read -r source; do
        grep -lxF "#include \"$(realpath -s "$source")\"" "${joined[@]}" /dev/null || echo "$source"
    done | sort -u
}

# The sources that the build leaves out for want of an optional package cannot be parsed, so they are passed over.
tidy() {
    local report
    report=$(clang-tidy-19 --quiet -p "$1" "$2" 2>&1) && return
    if [[ $report =~ \'((mpi|fftw3|zita-convolver|[a-z/]*stb_image)\.h|Eigen/Core)\'\ file\ not\ found ]]; then
        echo "skipped $2: ${BASH_REMATCH[0]}"
    else
        grep -v ' generated\.$' <<<"$report"
        return 1
    fi
}
export -f tidy
sources "$@" | xargs -d '\n' -r -n 1 -P "$jobs" bash -c 'tidy "$@"' tidy "$root/build-lint" || status=1

((status == 0)) || die "lint found faults; ./dev lint --fix mends the formatting"
echo "lint: clean"
