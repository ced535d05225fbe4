#!/usr/bin/env bash
# Runs the benchmarks that match PATTERN in interleaved rounds, so that a noisy
# spell hits every contender, and prints them for benchstat and scripts/chart.
# HTMLFAST_CORPUS names the corpus. Run nothing else meanwhile.
#
# usage: scripts/bench.sh [PATTERN [ROUNDS]]
set -euo pipefail

pattern=${1:-Parse}
rounds=${2:-9}
if [[ -n ${HTMLFAST_CORPUS:-} ]]; then
	HTMLFAST_CORPUS=$(realpath "$HTMLFAST_CORPUS")
fi
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
go test -c -o "$work/bitmap" .
if [[ $pattern == Parse ]]; then
	go test -c -o "$work/findfirst" -tags findfirst .
fi

run() { "$work/$1" -test.run '^$' -test.benchtime 500ms -test.bench "${@:2}"; }

for ((round = 0; round < rounds; round++)); do
	case $pattern in
	Parse)
		run bitmap Parse
		run findfirst 'Parse/./by=compact' | sed 's/by=compact/by=findfirst/'
		;;
	Parallel) run bitmap Parallel -test.cpu 1,2 ;;
	*) run bitmap "$pattern" ;;
	esac
done
