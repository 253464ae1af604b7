# shellcheck shell=bash
# The terminal's graphics, for contrib/bench-worst.
worst "Giant slanted graphics text" play -o out.pbm < <(repeated '\e*m8mO' '\e*pa99,99Z\e*lWWWWWWWWWW\r')
