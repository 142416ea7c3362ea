#!/usr/bin/env bash
# mistakes.sh COMPILER [ARGUMENT...]: run.sh and check.sh must fail on mistakes.md, and report exactly its mistakes.
set -euo pipefail
cd "$(dirname "$0")"

if report=$(bash run.sh mistakes.md -- "$@"); then
    echo "run.sh accepted wrong results"
    exit 1
fi
diff <(grep -n ' wrong$' mistakes.md | cut -d: -f1) <(grep '^mistakes.md:' <<<"$report" | cut -d: -f2)

if report=$(bash check.sh mistakes.md "$@"); then
    echo "check.sh accepted broken links"
    exit 1
fi
diff - <(echo "$report") <<END
mistakes.md: the link to mistakes.md#lost names no heading
mistakes.md: the link to lost.md leads nowhere
END
