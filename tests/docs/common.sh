# What check.sh and run.sh share.
set -euo pipefail
shopt -s nullglob
here=$(dirname "${BASH_SOURCE[0]}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# extract PAGE: writes the page's C++ to the scratch folder, in the files that extract.awk describes.
extract() {
    local name
    name=$(basename "$1" .md)
    awk -v folder="$scratch" -v name="${name//[^[:alnum:]]/_}" -f "$here/extract.awk" "$1"
}
