# shellcheck shell=bash
# The text terminal on its largest screen, for contrib/bench-worst. Status 1 is the limit on work.
on_largest_screen() { worst "$1" play --geometry 512x160 -o out.txt "${@:4}" < <(repeated "$2" "$3"); }
long_line=$(printf %0500d 0)
expected=1 on_largest_screen "Scrolling between side margins" '\e#8\e[44m\e[?69h\e[2;511s\e[160;2H' '\n'
expected=1 on_largest_screen "Clearing in colour" '\e[44m' '\e[J'
on_largest_screen "Repeating a wide character" '\e[H日' '\e[2048b'
expected=1 on_largest_screen "Selective erasing" '\e#8' '\e[?J'
on_largest_screen "Inserting with wrap" "$long_line$long_line\eH\eN" 'xxxxxxxxxxxxxxxxxxxx\r'
on_largest_screen "Hard resets" '' '\eE'
expected=1 on_largest_screen "Jumps to the end of memory" '' '\e&a9999Rx\eH\eJ'
expected=1 on_largest_screen "Typing in a long field" "\e[$long_line\eW" "$long_line\eH" --host hp
expected=1 on_largest_screen "Transfers of a long line" "\e&s1g1H$long_line\r" '\ed' --host hp
