#!/usr/bin/env bash
# Times the working tree against COMMIT in one process, on the inputs that COMMIT
# keeps on the fast path. PATH is as for "htmlfast bench". Run nothing else meanwhile.
# With -encoding it times decode.Bytes instead, on the inputs saved in that encoding.
#
# usage: scripts/compare.sh COMMIT [-time DURATION] [-encoding LABEL] PATH...
set -euo pipefail

if [[ $# -lt 2 ]]; then
	echo "usage: $0 COMMIT [-time DURATION] [-encoding LABEL] PATH..." >&2
	exit 2
fi
root=$(realpath "$(dirname "$0")/..")
module=$(go -C "$root" list -m)
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

# COMMIT becomes the folder "base" of a copy of the module.
tar -c -C "$root" --exclude=./.git . | tar -x -C "$work"
git -C "$root" archive --prefix=base/ "$1" | tar -x -C "$work" --exclude=base/go.mod
find "$work/base" "$work/scripts/compare/base.go" -name '*.go' -exec perl -pi -e "s|\"\Q$module\E/|\"$module/base/|" {} +
go -C "$work" build -o compare ./scripts/compare
"$work/compare" "${@:2}"
