#!/usr/bin/env bash
# check.sh PAGE COMPILER [FLAG...]: checks the page's links, and compiles those of its blocks that run.sh does not run.
source "$(dirname "$0")/common.sh"
page=$1
status=0

extract "$page"
for source in "$scratch"/*.cpp; do
    [[ ! -e ${source%.cpp}.prints ]] || continue
    report=$("${@:2}" -fsyntax-only "$source" 2>&1) && continue
    echo "$report"
    # A page about an optional package is skipped without it.
    [[ $report =~ fatal\ error:\ \'?(mpi|fftw3)\.h ]] || exit 1
    status=77
done

without_blocks() { sed '/^ *```/,/^ *```/d' "$1"; }

# The anchors that GitHub gives to a page's headings.
anchors() { without_blocks "$1" | sed -n 's/^##* //p' | LC_ALL=C tr 'A-Z ' 'a-z-' | LC_ALL=C tr -cd 'a-z0-9_\n-'; }

while IFS='#' read -r file anchor; do
    target=$(dirname "$page")/${file:-$(basename "$page")}
    if [[ ! -e $target ]]; then
        echo "$page: the link to $file leads nowhere"
        status=1
    elif [[ -n $anchor && $target == *.md ]] && ! grep -qxF -- "$anchor" <(anchors "$target"); then
        echo "$page: the link to $file#$anchor names no heading"
        status=1
    fi
done < <(without_blocks "$page" | sed 's/`[^`]*`//g' | grep -oE '\]\([^):]+\)' | sed 's/^..//; s/.$//')
exit $status
