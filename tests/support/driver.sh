#!/usr/bin/env bash
# Usage: driver.sh TEST-DRIVER ARGUMENT...
# Runs a test under automake's driver, which sees only the exit status, and adds a SKIP result for each case
# that the log says was skipped, by cmocka's skip() or by skip_case in shell.sh. A test that has not ended
# after TERM2648_TEST_SECONDS is stopped, and fails.
set -euo pipefail

driver=()
while [ "$1" != -- ]; do
    case $1 in
    --test-name) name=$2 ;;
    --log-file) log=$2 ;;
    --trs-file) results=$2 ;;
    esac
    driver+=("$1")
    shift
done
# In the foreground, so that Ctrl+C still reaches the test.
outcome=$(sh "${driver[@]}" -- timeout --foreground --verbose --kill-after 10 "${TERM2648_TEST_SECONDS:-900}" "${@:2}")

# cmocka names a skipped case twice, and counts them on a line of the same form.
skipped=$(sed -n '/test(s), listed below:$/d; s/^\[  SKIPPED \] //p' "$log" | sort -u)
if [ -n "$skipped" ] && grep -qx ':test-result: PASS' "$results" && grep -qaxF '[  PASSED  ] 0 test(s).' "$log"; then
    sed -i '/^:test-result:/d; s/: PASS$/: SKIP/' "$results"
else
    echo "$outcome"
fi
[ -z "$skipped" ] || while read -r reason; do
    echo "SKIP: $name: $reason"
    echo ':test-result: SKIP' >>"$results"
done <<<"$skipped"
