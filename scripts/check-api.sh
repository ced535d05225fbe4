#!/usr/bin/env bash
# Fails if the exported API has changed since COMMIT in a way that can break a
# program. It needs golang.org/x/exp/cmd/apidiff on PATH.
set -euo pipefail

if [[ $# -ne 1 ]]; then
	echo "usage: $0 COMMIT" >&2
	exit 2
fi
cd "$(dirname "$0")/.."
module=$(go list -m)
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
git archive --prefix=old/ "$1" | tar -x -C "$work"
# apidiff names every internal package that it passes over.
quiet() { "$@" 2> >(grep -v '^Ignoring internal package' >&2); }
(cd "$work/old" && quiet apidiff -m -w "$work/old.api" "$module")

# apidiff reports a break on standard output, and exits with 0 all the same.
breaks=$(quiet apidiff -m -incompatible "$work/old.api" "$module")
if [[ -n $breaks ]]; then
	printf 'These changes since %s can break a program:\n%s\n' "$1" "$breaks" >&2
	exit 1
fi
echo "The API is compatible with that of $1."
