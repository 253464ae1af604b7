# What both font compilers need. They run with LC_ALL=C, so that every awk sees bytes.

BEGIN {
    for (byte = 1; byte < 256; byte++)
        byte_value[sprintf("%c", byte)] = byte
}

{ sub(/\r$/, "") }

/^[ \t]*\/\// { next }

function fail(message) {
    printf "%s:%d: %s\n", FILENAME, FNR, message | "cat >&2"
    failed = 1
    exit 1
}

function integer(text, low, high) {
    if (text !~ /^-?[0-9]+$/ || text + 0 < low || text + 0 > high)
        fail("'" text "' is not a whole number from " low " to " high)
    return text + 0
}

function hexadecimal(text,    value, i) {
    for (i = 1; i <= length(text); i++)
        value = value * 16 + index("0123456789ABCDEF", substr(text, i, 1)) - 1
    return value
}

# A character is written as itself, in UTF-8, or as U+XXXX.
function character_code(name,    code, size, i, byte) {
    if (name ~ /^U\+[0-9A-F][0-9A-F][0-9A-F][0-9A-F]$/)
        return hexadecimal(substr(name, 3))
    code = byte_value[substr(name, 1, 1)]
    size = code < 128 ? 1 : code < 194 ? 0 : code < 224 ? 2 : code < 240 ? 3 : 0
    if (size == 0 || length(name) != size)
        fail("'" name "' is neither one character up to U+FFFF nor of the form U+XXXX")
    if (size > 1)
        code %= size == 2 ? 32 : 16
    for (i = 2; i <= size; i++) {
        byte = byte_value[substr(name, i, 1)]
        if (byte < 128 || byte > 191)
            fail("a name is not UTF-8")
        code = code * 64 + byte - 128
    }
    return code
}
