#!/usr/bin/env bash
# Every case gives the same result in a locale whose decimal mark is a comma.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"

need_programs localedef locale
localedef -i de_DE -f ISO-8859-1 "$PWD/commas" || skip "the sources of locales are not installed"
with_commas() {
    env LOCPATH="$PWD" LC_ALL=commas "$@"
}

expect_equal "the decimal mark" , "$(with_commas locale decimal_point)"
with_commas "$TOP_BUILDDIR/tests/table/cases_test"
expect_equal "the points" $'1.5\t2.25' "$(echo 1.5 2.25 | with_commas "$TERM2648" plot --dump)"
