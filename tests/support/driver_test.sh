#!/usr/bin/env bash
# A skipped case is counted as a skip, and hides no failure. No test runs for ever.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
need_programs pkg-config

# expect_results RESULTS COMMAND...
expect_results() {
    bash "$TOP_SRCDIR/tests/support/driver.sh" "$TOP_SRCDIR/build-aux/test-driver" \
        --test-name t --log-file t.log --trs-file t.trs -- "${@:2}" >console.txt
    expect_equal "results of ${*:2}" "$1" "$(sed -n 's/^:test-result: //p' t.trs | xargs)"
    expect_equal "console of ${*:2}" "$1" "$(cut -d: -f1 console.txt | xargs)"
}

cat >unit.c <<'END'
#include "support/unit.h"
static void passes(void **state) { assert_non_null(state); }
static void fails(void **state) { assert_null(state); }
static void skips(void **state) { skip(); }
static void skips_too(void **state) { skip(); }
#define T cmocka_unit_test
int main(void)
{
    const struct CMUnitTest tests[] = {CASES};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
END

# expect_unit RESULTS CASES
expect_unit() {
    # shellcheck disable=SC2046 # the flags are words
    $COMPILE_C -w -I"$TOP_SRCDIR/tests" -DCASES="$2" -o unit unit.c $(pkg-config --cflags --libs cmocka)
    expect_results "$1" ./unit
}
expect_unit PASS 'T(passes)'
expect_unit 'PASS SKIP SKIP' 'T(skips),T(passes),T(skips_too)'
expect_unit SKIP 'T(skips)'
expect_unit 'FAIL SKIP' 'T(skips),T(fails)'

# expect_script RESULTS TEXT
expect_script() {
    expect_results "$1" bash -c ". '$TOP_SRCDIR/tests/support/shell.sh'; $2"
}
expect_script PASS 'has_programs sh'
expect_script SKIP 'need_programs sh no-such-program'
expect_script 'PASS SKIP' 'if has_programs sh no-such-program; then fail; fi'
expect_in console.txt 'SKIP: t: no-such-program is not installed'
expect_script 'FAIL SKIP' 'skip_case why; fail'

# A test that hangs fails, and what it started ends with it.
TERM2648_TEST_SECONDS=1 expect_script FAIL "sh -c 'echo \$\$ >$scratch/hung; exec sleep 600'; true"
expect_in t.log 'sending signal TERM'
hung_command_has_ended() { ! { [ -s hung ] && kill -0 "$(<hung)" 2>/dev/null; }; }
wait_until hung_command_has_ended
