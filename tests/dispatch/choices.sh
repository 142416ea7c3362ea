#!/usr/bin/env bash
# choices.sh FOLDER: of the headers in FOLDER, only those in dispatch/ and simd/ name an instruction set or step down to
# a narrower one. Comments may name them, and so may base/macros.hpp, where every macro lives.
set -euo pipefail
cd "$1"

sets=$(sed -n 's/^enum class Isa .*{ \(.*\) };$/\1/p' detail/dispatch/isa.hpp | sed 's/, /|/g')
[[ $sets == *'|'* ]] || { echo "dispatch/isa.hpp no longer lists the sets on one line"; exit 1; }

if grep -rniE --exclude-dir=dispatch --exclude-dir=simd --exclude=macros.hpp \
    "^([^/]|/[^/])*(\bIsa::|enum (\w+::)*Isa\b|\b($sets)\b|\.narrower\b|\binstruction_sets\b|_cast<Isa>|\bFALTUNG_AVX)" .; then
    echo "^ ask dispatch/isa_choice.hpp for what is needed instead"
    exit 1
fi
