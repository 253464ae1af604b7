# Makes term2648(1). Reads the --help of each subcommand, one after another, and then the template.
# A group of options that two subcommands share is listed under the first.

function roff(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    return "\\&" text
}

function emit(line) {
    commands = commands line "\n"
}

function end_paragraph() {
    if (state == "examples")
        emit(".EE")
    if (state == "options" && (title, group) in listed_under)
        emit(".PP\n" title ": as for\n.BR \"" listed_under[title, group] "\" .")
    else if (state == "options") {
        listed_under[title, group] = name
        emit(".SS " title group)
    }
    state = group = ""
}

function add_option_line(line,    gap) {
    if (line !~ /^(  -.,|     ) --/) {
        sub(/^ +/, "", line)
        group = group "\n" roff(line)
        return
    }
    sub(/^ +/, "", line)
    gap = index(line "  ", "  ")
    group = group "\n.TP\n\\fB" roff(substr(line, 1, gap - 1)) "\\fR"
    if (gap < length(line))
        add_option_line("        " substr(line, gap))
}

FILENAME ~ /\.in$/ {
    sub(/@VERSION@/, version)
    sub(/@DOCDIR@/, docdir)
    if ($0 == "@SYNOPSIS@")
        printf "%s", synopsis
    else if ($0 == "@COMMANDS@") {
        end_paragraph()
        printf "%s", commands
    } else
        print
    next
}

/^Usage: / {
    end_paragraph()
    name = $3 ~ /^[a-z]/ ? $2 " " $3 : $2
    emit(".SH " (name == $2 ? "THE TERMINAL" : toupper($3)))
    state = "summary"
}
state == "summary" && /^(Usage:|      ) / {
    if ($0 !~ /SUBCOMMAND/)
        synopsis = synopsis roff(substr($0, 8)) "\n"
    next
}
/^$/ { end_paragraph(); next }
/^Examples:$/ { emit(".SS Examples\n.EX"); state = "examples"; next }
/^[A-Z].*:$/ && !/^Subcommands/ { title = substr($0, 1, length($0) - 1); state = "options"; next }
state == "summary" { emit(roff($0)) }
state == "examples" { emit(roff(substr($0, 3))) }
state == "options" { add_option_line($0) }
