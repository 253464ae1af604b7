#!/usr/bin/env bash
# Usage: driver.sh TEST-DRIVER ARGUMENT...
# Runs a test under automake's driver, which sees only the exit status, and adds a SKIP result for each case
# that the log says was skipped, by cmocka's skip() or by skip_case in shell.sh.
set -euo pipefail

previous=
for argument; do
    case $previous in
    --test-name) name=$argument ;;
    --log-file) log=$argument ;;
    --trs-file) results=$argument ;;
    esac
    [ "$argument" != -- ] || break
    previous=$argument
done
verdict=$(sh "$@")

# cmocka names a skipped case twice, and counts them on a line of the same form.
skipped=$(sed -n '/test(s), listed below:$/d; s/^\[  SKIPPED \] //p' "$log" | sort -u)
if [ -n "$skipped" ] && grep -qx ':test-result: PASS' "$results" && grep -qaxF '[  PASSED  ] 0 test(s).' "$log"; then
    sed -i '/^:test-result:/d; s/: PASS$/: SKIP/' "$results"
else
    echo "$verdict"
fi
[ -z "$skipped" ] || while read -r reason; do
    echo "SKIP: $name: $reason"
    echo ':test-result: SKIP' >>"$results"
done <<<"$skipped"
