# shellcheck shell=bash
# Logs, the hex dump, the trace and skipped pauses, for contrib/bench-worst.
logged=(play --log-text out.log -o out.txt)
worst "A timed hex dump, a byte a row" "${logged[@]}" --hex --timestamp --geometry 20x160 < <(repeated '' '\xff')
worst "A timestamp for every other byte" "${logged[@]}" --timestamp --geometry 512x160 < <(repeated '' 'a\n')
worst "Timestamps written anew" "${logged[@]}" --timestamp --geometry 20x160 < <(repeated '' 'a\r\t\n')
worst "A text log of wide edited rows" "${logged[@]}" --geometry 512x160 < <(repeated '\e[160;500H' 'a\b\n')
worst "A text log under smooth scrolling" "${logged[@]}" --geometry 20x4 < <(repeated '\e[?4h' 'text')
worst "A trace of control codes" play --trace --display none < <(repeated '' '\0\a')
worst "Pauses" play --display none < <(repeated '' '\e@')
worst "Smooth scrolling" "${logged[@]}" --model 2392a < <(repeated '\e&k1[' '\n')
worst "Self-tests between pauses" play --display none < <(repeated '' "\\ez$(printf '\\e@%.0s' {1..60})")
worst "Searches for fields between pauses" play --host hp --geometry 512x160 --display none \
    < <(repeated "$(printf 'text\\r\\n%.0s' {1..5000})\\eH\\eW" '\e@\t\t\t\t\t\t\t\t')
