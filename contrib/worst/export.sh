# shellcheck shell=bash
# Files with many points for few bytes, for contrib/bench-worst.

# GRAPH words, each a line of nearly the screen's height. The argument is the word that sets their step in X.
graph_zigzag() {
    LC_ALL=C awk -v step="$1" 'function put(w) { printf "%c%c", int(w / 256), w % 256 }
        BEGIN { srand(1); put(30744); put(step); while (1) { put(14336 + int(rand() * 99)); put(16383 - int(rand() * 99)) } }' \
        2>/dev/null || true
}
zigzag_frame=(stroke --format be --frames none --fit fill)
worst "A GRAPH zigzag, in the fine view" "${zigzag_frame[@]}" --view fine -o out.png < <(graph_zigzag 9215)
