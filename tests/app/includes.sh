#!/usr/bin/env bash
# Includes point only down the list of directories, and no two modules depend on each other.
# shellcheck source=support/shell.sh
. "$TOP_SRCDIR/tests/support/shell.sh"

declare -A may_include=(
    [app]='ui|jobs|cli|export|link|screen|raster'
    [ui]='jobs/job.h|cli|display|screen|raster'
    [jobs]='cli|export|link|terminal|plot|stroke|table|screen|raster'
    [cli]='export|link|screen'
    [display]='screen|raster'
    [export]='screen|raster'
    [link]='link'
    [terminal]='plot|stroke|screen|raster'
    [plot]='table|raster'
    [stroke]='table|raster'
    [table]='table'
    [screen]='raster'
    [raster]='raster'
    [base]='base'
)
for path in "$TOP_SRCDIR"/src/*/; do
    directory=$(basename "$path")
    strays=$(grep -rn '^#include "' "$path" |
        grep -vE "\"(config\.h|base|$directory|${may_include[$directory]:?is not in the list})[/\"]" || true)
    expect_equal "includes that $directory may not have" "" "$strays"
done
