#!/usr/bin/env bash
# Keys as real programs take them, the choice of the prefix key, searching, and completing a file's name.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"
# shellcheck source=support/tmux.sh
. "$TOP_SRCDIR/tests/support/tmux.sh"
need_programs infocmp
infocmp hp2648 xterm-256color >/dev/null 2>&1 || skip "ncurses-term is not installed"

for emulation in auto ansi; do
    run="$TERM2648 --emulation $emulation -e"

    # HP's F5 would swap the words and run the line. Readline leaves the end of a code that it does not know.
    open_pane 100 30 "$run env PS1='ready> ' bash --norc"
    wait_until pane_has 'ready>'
    press 'echo a b' F5 C-e '#' Home End ' end'
    wait_until pane_has '^ *ready> echo a b~?# end$'
    press C-u 'echo oneX' BSpace Home End ' two' Enter
    wait_until pane_has '^ *one two$'

    seq -f 'line %g' 100 >text
    if has_programs less; then
        open_pane 100 30 "$run less text"
        wait_until pane_has 'line 20'
        press End
        wait_until pane_has '\(END\)'
    fi
    if has_programs vim; then
        open_pane 100 30 "$run vim -u NONE -N -n text"
        wait_until pane_has 'line 20'
        press i Down End '-vim' C-o ':wq' Enter
        expect_exit 0
        expect_in text 'line 2-vim'
    fi
    if has_programs nano; then
        open_pane 100 30 "$run nano text"
        wait_until pane_has 'line 15'
        press End '+nano' C-o Enter C-x
        expect_exit 0
        expect_in text 'line 1+nano'
    fi
done

# A board's shell, with no option.
if has_programs busybox socat; then
    socat pty,link=board,rawer "exec:busybox ash -i,pty,setsid,ctty,stderr" &
    wait_until test -e board
    open_pane 100 30 "$TERM2648 ./board"
    wait_until pane_has board
    press Enter
    wait_until pane_has '[#$] *$'
    press 'echo 1245' Left Left 3 End 67 BSpace Enter
    wait_until pane_has '^ *123456$'
    press Up Home DC DC DC DC 'expr 1 +' Enter
    wait_until pane_has '^ *123457$'
fi

# On the alternate screen F10 is the program's.
if has_programs htop; then
    open_pane 100 30 "$TERM2648 --emulation ansi -e htop --readonly"
    wait_until pane_has 'F10Quit'
    press F10
    expect_exit 0
fi

# The prefix key in force is the one that works and is named, and it can be saved.
expect_error 2 'as in ctrl-t' "$TERM2648" --prefix-key ctrl-m
open_pane 100 30 "$TERM2648 --prefix-key ^t -e cat -v"
wait_until pane_has 'Ctrl\+T \? help'
press C-] Enter
wait_until pane_has '\^\]'
press C-t '~'
wait_until pane_has 'Ctrl\+T \? lists them'
press C-t '?'
wait_until pane_has 'Press Ctrl\+T and then'
press C-t '\;' Up Right Enter
wait_until grep -qs 'prefix-key = Ctrl+T' "$XDG_CONFIG_HOME/term2648/settings.ini"
open_pane 100 30 "$TERM2648 -e cat"
wait_until pane_has 'Ctrl\+T \? help'
rm -r "$XDG_CONFIG_HOME"

open_pane 100 30 "$TERM2648 --emulation ansi --no-alt-keys -e sh -c 'stty raw -echo; echo ready; cat -v'"
wait_until pane_has ready
press M-Left
wait_until pane_has '\^\[\[1;3D'
press C-] F10
wait_until pane_has '3D\^\[\[21~'

open_pane 100 30 "$TERM2648 -e sh -c 'echo Boot failed; seq 300; echo boot again; seq 1000 1300; cat'"
wait_until pane_has 1300
press C-] / boot
wait_until pane_has 'boot again'
press Up
wait_until pane_has 'Boot failed'
press Up
wait_until pane_has 'No older match: boot'
press x
wait_until pane_has 'Not found: bootx'
long=$(printf '%s' {a..z} {a..z})-end
press "$long"
wait_until pane_has '^Not found: bootxa.*-end_$'
press C-g typed
wait_until pane_has '^ *typed'

mkdir -p 'firm ware'
echo "the image" >'firm ware/image-b.hex'
touch 'firm ware/image-a.hex'
press C-u C-] F firm Tab Tab
wait_until pane_has 'image-a.hex +image-b.hex'
press b Tab Enter
wait_until pane_has '^ *the image'
