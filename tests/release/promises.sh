#!/usr/bin/env bash
# What each release wrote still opens, and its options, outputs and exit statuses are as they were.
# shellcheck source=release/runs.sh
. "$TOP_SRCDIR/tests/release/runs.sh"

for release in "$TOP_SRCDIR"/tests/release/[0-9]*; do
    version=${release##*/}

    while IFS=: read -r subcommand arguments; do
        read -ra words <<<"$arguments"
        # All at once is quicker, but some options may be given only so many times.
        accepts "$subcommand" "${words[@]}" || for word in "${words[@]}"; do
            accepts "$subcommand" "$word" || fail "$version accepted '$subcommand $word': $(<refusal.txt)"
        done
    done <"$release/options.txt"

    sed -n 's/^\$ //p' "$release/outputs.txt" | transcribe >outputs.txt
    diff -u "$release/outputs.txt" outputs.txt || fail "the outputs of $version have changed"

    read_tape "$release/tape.tap" | diff -u "$release/tape.txt" - || fail "the tape of $version reads differently"
    cmp "$release/tape.tap" copy.tap

    install -D -m 644 "$release/settings.ini" "$settings"
    expect_equal "messages about the settings of $version" "" "$("$TERM2648" --display none -e true 2>&1)"
    show_settings >settings.txt
    expect_equal "settings of $version that were lost" "" "$(grep -vxFf settings.txt "$release/settings.txt" || true)"
    rm "$settings"
done
