#!/usr/bin/env bash
# check.sh PAGE COMPILER [FLAG...]: compiles the page's C++, and checks that its links to files lead somewhere.
set -euo pipefail
shopt -s nullglob
page=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
status=0

awk -v folder="$scratch" -f "$(dirname "$0")/extract.awk" "$page"
for source in "$scratch"/*.cpp; do
    report=$("${@:2}" -fsyntax-only "$source" 2>&1) && continue
    echo "$report"
    # A page about an optional package is skipped without it.
    [[ $report =~ fatal\ error:\ \'?(mpi|fftw3)\.h ]] || exit 1
    status=77
done

while read -r link; do
    [[ -e $(dirname "$page")/$link ]] && continue
    echo "$page: the link to $link leads nowhere"
    status=1
done < <(sed '/^ *```/,/^ *```/d; s/`[^`]*`//g' "$page" | grep -oE '\]\([^):#]+[)#]' | sed 's/^..//; s/.$//')
exit $status
