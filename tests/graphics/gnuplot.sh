#!/usr/bin/env bash
# The real gnuplot on a pty, with no option given: the plot is drawn, and what follows it is readable text.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
need_programs gnuplot tput

plot='set title "Waves"; set grid; plot sin(x), cos(x)'

for driver in tek40xx vttek xterm; do
    gnuplot -e "set term $driver; $plot" >plot.tek
    "$TERM2648" play --tek scaled -o expected.pbm plot.tek
    "$TERM2648" -o seen.pbm -o seen.txt -e \
        sh -c "echo before; gnuplot -e 'set term $driver; plot x; $plot'; echo after; echo more" 2>stderr.txt
    cmp expected.pbm seen.pbm || fail "$driver: the plot from a shell is not the one from a file"
    expect_equal "$driver: the text screen" "after more" "$(xargs <seen.txt)"
    expect_equal "$driver: messages" "" "$(<stderr.txt)"
done

"$TERM2648" play -o blank.pbm /dev/null
! cmp -s blank.pbm seen.pbm || fail "nothing was drawn"
"$TERM2648" -o seen.pbm -o seen.txt -e sh -c "echo before; gnuplot -e 'set term tek40xx; $plot'; echo after; tput clear"
cmp blank.pbm seen.pbm || fail "clear left the plot"
expect_equal "the text screen after clear" "" "$(xargs <seen.txt)"
