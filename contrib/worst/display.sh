# shellcheck shell=bash disable=SC2154 # $program is set by bench-worst
# The window and the curses display at the largest screen, for contrib/bench-worst.

# in-terminal TERM KEYS ARGUMENT...: runs the program on a pty of its own, and after a while types the keys and quits.
cat >in-terminal <<END
#!/usr/bin/env bash
{ sleep 4 && printf '%b\\035q' "\$2"; } |
    TERM=\$1 script -qec "stty cols 512 rows 161; exec '$program' \${*:3}" /dev/null
END
chmod +x in-terminal

# coloured FORMAT COUNT: characters without end, each after an SGR with three random numbers below COUNT.
coloured() {
    awk -v format="\033[$1mx" -v n="$2" 'BEGIN { for (;;) printf format, rand() * n, rand() * n, rand() * n }'
}

largest=(play --geometry 512x160 --emulation ansi)

# in_curses WORK TERM [KEYS]
in_curses() {
    program=./in-terminal worst "$1, in curses" "$2" "${3:-}" "${largest[@]}" --display curses
}

in_curses "A 24-bit colour for each character" xterm-direct < <(coloured '38;2;%d;%d;%d' 256)
in_curses "Every pair of 256 colours" xterm-256color < <(coloured '38;5;%d;48;5;%d' 256)
in_curses "Every pair of 8 colours" xterm < <(coloured '3%d;4%d' 10)
in_curses "Five searches that fail everywhere at the 64th character" xterm \
    "\035/$(printf 'a%.0s' {1..63})b\r\r\r\r" < <(repeated '' a)

Xvfb -displayfd 9 -nolisten tcp -noreset -screen 0 4700x2500x24 9>display 2>/dev/null &
server=$!
for _ in {1..100}; do [ -s display ] || sleep 0.1; done
in_window() {
    DISPLAY=:$(<display) worst "$1, in a window" "${largest[@]}" --display x11 --scale 1 --exit
}

in_window "A 24-bit background for each character" < <(coloured '48;2;%d;%d;%d' 256)
in_window "A screen that is filled and reversed again and again" < <(repeated '' '\e#8\e[?5h\e[2J\e[?5l')
kill $server
