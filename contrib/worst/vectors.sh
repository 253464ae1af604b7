# shellcheck shell=bash
# The terminal's graphics and tapes, for contrib/bench-worst.

# 256 captions to search, and a dim stroke, which makes every later write keep track of shades.
crowded=$(for i in {0..255}; do printf '\\e*pa%d,%dZ\\e*lx\\r' $((i % 32 * 16)) $((200 + (i >> 5) * 12)); done)
crowded+='\e*v26632,0,4096,2000,8000Z'
worst "Giant slanted graphics text" play -o out.pbm < <(repeated '\e*m8mO' '\e*pa99,99Z\e*lWWWWWWWWWW\r')
worst "The same, upwards, in jam mode, in a crowded picture" play -o out.pbm \
    < <(repeated "$crowded"'\e*m8m2n4aO\e*pa620,0Z\e*dS' '@@@@@@\r')
worst "Letters that each replace the oldest of 256 captions" play -o out.pbm \
    < <(repeated '\e*pa0,300Z\e*dS' "$(for i in {1..8}; do printf 'x\\t%.0s' {1..32} && printf '\\r\\n'; done)"'\v\v\v\v\v\v\v\v')
worst "Graphics resets" play -o out.pbm < <(repeated '\e*w' r)
worst "Lighting a zoomed view of a crowded picture" play -o out.pbm < <(repeated "$crowded"'\e*d2i600,0jg' bc)
worst "Dashed Tektronix vectors of full height, complemented" play --tek scaled -o out.pbm \
    < <(repeated "$crowded"'\e*m3A\ea\035' '7@ A')
worst "A softkey that resets the graphics" play -o out.pbm < <(repeated '\e&f1k1a10L\e*wrrrrrrR' '\e&f1E')
expected=1 worst "Autoplot's axes, each time with new limits" play -o out.pbm < <(repeated '\e*a' 1lc2lc)
head -c 2000000 /dev/zero >marks.tap
worst "Skipping files at the end of a tape of file marks" play --trust-host --left-tape marks.tap -o out.pbm \
    < <(repeated '\e&p3C' '\e&p-2p2C\e&p2C')
