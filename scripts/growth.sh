#!/usr/bin/env bash
# Measures how time, memory and the CPF 3 certificate grow from 1,000 to 10,000 rules.
# Usage: scripts/growth.sh [NATT]. Needs GNU time.
set -euo pipefail
natt=${1:-target/release/natt}
runs=5
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT

# Every family duplicates an argument, so that weights alone cannot remove its rules.
generate() {
    awk -v family="$1" -v n="$2" '
        function nested(symbol, depth, inner,    i, left, right) {
            for (i = 0; i < depth; i++) { left = left symbol "("; right = right ")" }
            return left inner right
        }
        BEGIN {
            print "(VAR x y) (RULES"
            for (i = 1; i <= n; i++) {
                if (family == "independent") print "f" i "(s(x),y) -> c(y,f" i "(x,c(y,y)))"
                if (family == "chain")       print "f" i "(x,y) -> c(y,f" i + 1 "(x,c(y,y)))"
                if (family == "one-scc")     print "f" i "(s(x),y) -> c(y,f" i % n + 1 "(x,c(y,y)))"
            }
            if (family == "deep") print "f(" nested("s", n, "x") ",y) -> c(y,f(x," nested("t", n, "c(y,y)") "))"
            print ")"
        }'
}

# Prints the least time of several runs in microseconds, the peak memory in KB and the certificate's bytes.
measure() {
    local command=("$natt" "$1" --quiet --jobs 1 --cpf "$folder/out.xml") best='' start elapsed
    for _ in $(seq "$runs"); do
        start=$(date +%s%N)
        [ "$("${command[@]}")" = YES ] || { echo "$1 was not proved" >&2; exit 1; }
        elapsed=$(($(date +%s%N) - start))
        [ -n "$best" ] && [ "$best" -le "$elapsed" ] || best=$elapsed
    done
    env time -f %M -o "$folder/memory" "${command[@]}" > /dev/null
    echo "$((best / 1000)) $(cat "$folder/memory") $(wc -c < "$folder/out.xml")"
}

echo "| Family | Time (ms) | Memory (MB) | CPF 3 (KB) |"
echo "|---|---|---|---|"
for family in independent chain one-scc deep; do
    for size in 1000 10000; do
        generate "$family" "$size" > "$folder/$family-$size.trs"
        measure "$folder/$family-$size.trs"
    done | paste -s -d ' ' | awk -v family="$family" '{
        printf "| %s |", family
        for (i = 1; i <= 3; i++) printf " %.1f to %.1f (%.1f times) |", $i / 1000, $(i + 3) / 1000, $(i + 3) / $i
        print ""
    }'
done
