#!/usr/bin/env bash
# The table in doc/sequences.md lists just the commands that the code has.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"

page=$TOP_SRCDIR/doc/sequences.md
"$TOP_BUILDDIR/tests/terminal/list_sequences" <"$page" >fresh.md
diff -u "$page" fresh.md || fail "doc/sequences.md is out of date; run 'make update-sequences' in the build directory"
expect_in "$TOP_SRCDIR/doc/sequences.md" "ESC * l CR"
