#!/usr/bin/env bash
# Reproduces the paper's table "Effects of the optimizations" with the embedded solver as a fourth row.
# Usage: scripts/smt-table.sh TRS_STANDARD_DIR OUT_DIR [SECONDS] [JOBS]
# The sample is every fifth problem in byte order of the paths. OUT_DIR gets one TSV file a row.
set -euo pipefail
problems=$1 out=$2
export limit=${3:-10} natt=${NATT:-target/release/natt}
jobs=${4:-1}
mkdir -p "$out"

# Prints the problem, the answer and the milliseconds.
run() {
    local problem=${*: -1} start answer
    start=$(date +%s%N)
    answer=$("$natt" "$problem" --quiet --jobs 1 --timeout "$limit" "${@:1:$#-1}" PAPER)
    printf '%s\t%s\t%s\n' "$problem" "$answer" "$((($(date +%s%N) - start) / 1000000))"
}
export -f run

echo "| Option | YES | NO | MAYBE | Time-out | Time (s) |"
echo "|---|--:|--:|--:|--:|--:|"
for row in non-linear non-interactive interactive embedded; do
    options=(--smt "z3 -smt2 -in" --smt-mode "$row")
    [ "$row" != embedded ] || options=()
    find "$problems" -name '*.ari' | LC_ALL=C sort | awk 'NR % 5 == 1' |
        xargs -d '\n' -n 1 -P "$jobs" bash -c 'run "$@"' run "${options[@]}" > "$out/$row.tsv"
    awk -F '\t' -v row="$row" -v limit="$limit" '
        { count[$2 == "MAYBE" && $3 >= 1000 * limit ? "late" : $2]++; total += $3 }
        END { printf "| %s | %d | %d | %d | %d | %.0f |\n", row, count["YES"], count["NO"], count["MAYBE"], count["late"], total / 1000 }
    ' "$out/$row.tsv"
done
