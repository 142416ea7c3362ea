#!/usr/bin/env bash
# headers.sh FOLDER: the rules by which the headers in FOLDER keep out of their host's way (docs/architecture.md).
set -euo pipefail
cd "$1"
status=0

# forbid PATTERN REASON
forbid() {
    if grep -rnE "^([^/]|/[^/])*($1)" .; then
        echo "^ $2"
        status=1
    fi
}

forbid '^namespace faltung' "open namespaces with FALTUNG_BEGIN_PUBLIC or FALTUNG_BEGIN_DETAIL, which set their visibility"
forbid '^namespace detail' "write namespace FALTUNG_HIDDEN detail"
forbid 'std::(make_shared|allocate_shared|to_string|to_chars)\b' "this brings a unique symbol, which pins a plug-in"
forbid '\bthread_local\b' "its destructor would keep a plug-in loaded"
forbid '\b(near|far)\b[^"]*$' "windows.h defines this name"

for header in *.hpp; do
    [[ $header != faltung.hpp ]] || continue
    includes=$(grep '^#include' "$header")
    if [[ $(head -n 1 <<<"$includes") != *push_macros.hpp* || $(tail -n 1 "$header") != *pop_macros.hpp* ]]; then
        echo "$header must start with push_macros.hpp and end with pop_macros.hpp"
        status=1
    fi
    if grep -n '^inline constexpr' "$header"; then
        echo "^ in $header, this constant needs FALTUNG_HIDDEN"
        status=1
    fi
done
exit $status
