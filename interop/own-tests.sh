#!/usr/bin/env bash
# Runs the own tests of libraries that are built on x/net/html, on temporary copies
# in which only the import path is changed. The versions are those in go.mod here.
set -euo pipefail

cd "$(dirname "$0")"
root=$(realpath ..)
htmlfast=$(go -C .. list -m)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for library in github.com/microcosm-cc/bluemonday github.com/PuerkitoBio/goquery github.com/antchfx/htmlquery; do
	go mod download "$library"
	copy=$work/${library##*/}
	cp -r --no-preserve=mode "$(go list -m -f '{{.Dir}}' "$library")" "$copy"
	find "$copy" -name '*.go' -exec perl -pi -e "s|\"golang.org/x/net/html\"|\"$htmlfast/html\"|" {} +
	go -C "$copy" mod edit -require "$htmlfast@v0.0.0" -replace "$htmlfast=$root"
	go -C "$copy" mod tidy
	if ! go -C "$copy" list -f '{{join .Imports "\n"}}' . | grep -qxF "$htmlfast/html"; then
		echo "the copy of $library does not import $htmlfast/html" >&2
		exit 1
	fi
	# The copy gets our newer Go version, whose vet objects to old code that is not ours to fix.
	go -C "$copy" test -vet=off ./...
done
