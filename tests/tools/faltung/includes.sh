#!/usr/bin/env bash
# includes.sh SOURCE: the tool's folders include one another in one direction, and table/ has one entry point.
set -euo pipefail
cd "$1"

# A file may include its own layer and those before it.
layers=(base/ io/ table/cells/ table/columns/ table/text/ table/taps/ table/table. arrays/ audio/ options.hpp
    endpoints/ plot/ signal/ commands/ flags/ command_line. main.cpp)

# Sets `layer` to the place of a path in that list.
find_layer() {
    for layer in "${!layers[@]}"; do [[ $1 != "${layers[layer]}"* ]] || return 0; done
    echo "$1 is in no layer"
    exit 1
}

count=0
faults=0
while IFS='"' read -r match header _; do
    file=${match%%:*}
    target=$(realpath --relative-to=. "$(dirname "$file")/$header")
    find_layer "$file"
    own=$layer
    find_layer "$target"
    count=$((count + 1))
    if ((layer > own)) || [[ $file != table/* && $target == table/* && $target != table/table.hpp ]]; then
        echo "$file must not include $target"
        faults=$((faults + 1))
    fi
done < <(grep -r --include='*.[ch]pp' '^#include "' -- *)

echo "$faults of $count includes go the wrong way"
((count > 0 && faults == 0))
