#!/usr/bin/env bash
# Counts the arm64 instructions that each NEON method executes for a byte of FILE,
# the loop over the matches included, and those of a whole parse. These are counts, not
# times. It needs qemu-user. With LIMIT it counts only the bitmap, and fails if that needs more.
set -euo pipefail
export LC_ALL=C

if [[ $# -lt 1 || $# -gt 2 ]]; then
	echo "usage: $0 FILE [LIMIT]" >&2
	exit 2
fi
file=$(realpath "$1")
bytes=$(wc -c <"$file")
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
GOOS=linux GOARCH=arm64 go -C "$(dirname "$0")" build -o "$work/passes" ./passes

single_step=-singlestep
if [[ $(qemu-aarch64 -h) == *-one-insn-per-tb* ]]; then
	single_step=-one-insn-per-tb # its name since QEMU 8.1
fi

# The trace has a line for each instruction, which ends with its function. Thread
# 0 is the program's own. Its start-up and the scheduler's work vary from run to
# run, and are left out.
count() {
	GOGC=off GODEBUG=asyncpreemptoff=1 qemu-aarch64 "$single_step" -d exec,nochain -D /dev/stdout \
		"$work/passes" "$1" "$file" "$2" |
		sed -n '/ main\.repeat$/,$p' | grep '^Trace 0:' | grep -cvE ' (internal/)?runtime[./]'
}

# Subtracting a run of one pass removes what only the first pass does.
passes=2
methods=(parse 16-byte-webkit 16-byte-blink bitmap-neon)
if [[ $# -eq 2 ]]; then
	methods=(bitmap-neon)
fi
for method in "${methods[@]}"; do
	count "$method" 1 >"$work/one" &
	several=$(count "$method" $passes)
	wait $!
	one=$(<"$work/one")
	per_byte=$(awk "BEGIN { printf \"%.3f\", ($several - $one) / ($passes - 1) / $bytes }")
	printf '%-15s %s instructions/byte\n' "$method" "$per_byte"
done

if [[ $# -eq 2 ]] && awk "BEGIN { exit !($per_byte > $2) }"; then
	echo "the bitmap needs more than $2 instructions a byte" >&2
	exit 1
fi
