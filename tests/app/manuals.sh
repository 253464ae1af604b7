#!/usr/bin/env bash
# The manual pages are well formed and whole, and they and completion know every subcommand and option.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
need_programs groff

for section in 1 7; do
    groff -k -t -man -Tutf8 -ww -P-cbou "$TOP_BUILDDIR/doc/term2648.$section" >"page$section.txt" 2>warnings.txt
    expect_equal "warnings for section $section" "" "$(cat warnings.txt)"
done
for words in "ESC * p" "ESC & a" "lift the pen"; do
    expect_in page7.txt "$words"
done

# shellcheck source=../contrib/term2648.bash
. "$TOP_SRCDIR/contrib/term2648.bash"
completions() {
    COMP_WORDS=(term2648 "$@") COMP_CWORD=$#
    set +eu
    _term2648 "$TERM2648"
    echo "${COMPREPLY[*]}"
}

subcommands=$(sed -n 's/^ *\.name = "\(..*\)",$/\1/p' "$TOP_SRCDIR/src/app/subcommand.c" | xargs)
expect_equal "all subcommands" "$subcommands" "$(completions "")"

# section_of SUBCOMMAND, which is empty for the terminal
section_of() {
    awk -v heading="${1:-the terminal}" '/^[A-Z]/ { on = $0 == toupper(heading) } on' page1.txt
}

for subcommand in "" $subcommands; do
    words=(${subcommand:+"$subcommand"})
    "$TERM2648" "${words[@]}" --help >help.txt
    section_of "$subcommand" >section.txt
    expect_in section.txt Examples
    # A group of options may be a reference to another section.
    sed -n 's/.*: as for term2648 *\([a-z]*\)\.$/\1/p' section.txt | sort -u >others.txt
    while read -r other; do section_of "$other"; done <others.txt >>section.txt
    offered=" $(completions "${words[@]}" --) "
    options=$(grep -E '^ {2,6}-' help.txt | sed 's/^ *//; s/  .*//' | grep -oE -- '--[a-z0-9-]+')
    [[ $options == *--version ]] || fail "no options of '$subcommand' were found"
    for option in $options; do
        [[ $offered == *" $option "* ]] || fail "completion lacks $subcommand $option"
        [[ $option == --help || $option == --version ]] || grep -qE -- "$option( |$)" section.txt ||
            fail "the manual lacks $subcommand $option"
    done
    while read -r option choices; do
        expect_equal "choices of $subcommand $option" "${choices//|/ }" "$(completions "${words[@]}" "$option" "")"
    done < <(grep -oE -- '^ +(-., )?--[a-z0-9-]+ [a-z0-9-]+(\|[a-z0-9-]+)+' help.txt | sed 's/^ *\(-., \)\{0,1\}//')
done

expect_equal "subcommands" "play plot" "$(completions pl)"
expect_equal "options" "--xmin --xmax" "$(completions plot --xm)"
expect_equal "choices" "none even odd mark space" "$(completions --parity "")"
expect_equal "choices after =" "1345a 1349" "$(completions stroke --model = 13)"
expect_equal "a choice beside a placeholder" "fit" "$(completions --geometry "")"
expect_equal "demos" "spectrum smith" "$(completions demo s)"
expect_equal "a file" "" "$(completions -o "")"
