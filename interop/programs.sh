#!/usr/bin/env bash
# Times three whole programs on x/net/html, and with only the import path changed, in one
# process. PATH is as for "htmlfast bench". Run nothing else meanwhile.
#
# usage: interop/programs.sh [-time DURATION] PATH...
set -euo pipefail

here=$(realpath "$(dirname "$0")")
htmlfast=$(go -C "$here/.." list -m)
temporary=$(mktemp -d)
trap 'rm -rf "$temporary"' EXIT
tar -c -C "$here/.." --exclude=./.git . | tar -x -C "$temporary"
work=$temporary/interop

# The switched programs are a copy of the folder "original", with copies of its libraries.
switched=$work/programs/switched
cp -r "$work/programs/original" "$switched"
for library in github.com/microcosm-cc/bluemonday github.com/PuerkitoBio/goquery; do
	go -C "$work" mod download "$library"
	mkdir "$switched/${library##*/}"
	cp --no-preserve=mode "$(go -C "$work" list -m -f '{{.Dir}}' "$library")"/*.go "$switched/${library##*/}"
	perl -pi -e "s|\"\Q$library\E\"|\"$htmlfast/interop/programs/switched/${library##*/}\"|" "$switched"/*.go
done
find "$switched" -name '*.go' -exec perl -pi -e "s|\"golang.org/x/net/html\"|\"$htmlfast/html\"|" {} +
perl -pi -e 's|programs/original|programs/switched|' "$work/programs/switched.go"
go -C "$work" build -o run ./programs
"$work/run" "$@"
