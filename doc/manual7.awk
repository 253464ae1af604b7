# Makes term2648(7) from sequences.md.

function roff(text,    parts, count, i, result) {
    gsub(/\\\|/, "|", text)
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    gsub(/\^/, "\\(ha", text)
    gsub(/~/, "\\(ti", text)
    if (sub(/\]\(/, " (", text))
        sub(/\[/, "", text)
    # Doubled backquotes enclose code that has a backquote in it.
    if (split(text, parts, /`` | ``/) == 3) {
        gsub(/`/, "\\(ga", parts[2])
        text = parts[1] "`" parts[2] "`" parts[3]
    }
    count = split(text, parts, "`")
    for (i = 1; i <= count; i++)
        result = result (i % 2 ? parts[i] : "\\fB" parts[i] "\\fR")
    return "\\&" result
}

function cells_of(line, cells) {
    sub(/^\| /, "", line)
    sub(/ ?\|$/, "", line)
    return split(line, cells, / \| ?/)
}

BEGIN {
    print ".TH TERM2648 7 \"\" \"term2648 " version "\" \"Miscellaneous Information Manual\"\n.nh\n.ad l"
    print ".SH NAME\nterm2648 \\- the control codes and escape sequences of term2648"
}

/^## / { print ".SH " toupper(substr($0, 4)); has_begun = is_after_heading = 1; next }
!has_begun || /^\|---/ { next }
/^$/ { column_count = 0; is_new_paragraph = !is_after_heading; next }
{ is_after_heading = 0 }

/^\|/ && !column_count { column_count = cells_of($0, headings); next }
/^\|/ {
    cells_of($0, cells)
    if (headings[2] == "Family" && cells[2] != family)
        print ".SS " roff(family = cells[2])
    print ".TP 16\n" roff(cells[1])
    if (headings[2] == "Family")
        print roff(cells[3] (cells[4] == "" ? "" : " (" cells[4] ")"))
    else
        for (i = 2; i <= column_count; i++)
            print (i > 2 ? ".br\n" : "") roff((column_count > 2 ? headings[i] ": " : "") cells[i])
    next
}

{
    if (is_new_paragraph)
        print ".PP"
    is_new_paragraph = 0
    print roff($0)
}

END { print ".SH SEE ALSO\n.BR term2648 (1)" }
