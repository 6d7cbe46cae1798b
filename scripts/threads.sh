#!/usr/bin/env bash
# Compares one thread with two on the problems whose paths come on standard input, one process at a time.
# Usage: scripts/threads.sh [NATT] < LIST
set -euo pipefail
natt=${1:-target/release/natt}

while read -r problem; do
    for jobs in 1 2; do
        start=$(date +%s%N)
        answer=$("$natt" "$problem" --quiet --cpf /dev/null --timeout 10 --jobs "$jobs" 2> /dev/null < /dev/null)
        echo "$jobs $answer $(($(date +%s%N) - start))"
    done
done | awk '
    { answered[$1] += $2 != "MAYBE"; seconds[$1] += $3 / 1e9 }
    END { for (jobs = 1; jobs <= 2; jobs++) printf "--jobs %d: %d of %d answered in %.2f s\n", jobs, answered[jobs], NR / 2, seconds[jobs] }'
