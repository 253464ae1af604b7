check_PROGRAMS += tests/fonts/dots_test tests/fonts/strokes_test
TESTS += tests/fonts/dots_test tests/fonts/strokes_test tests/fonts/compilers.sh
EXTRA_DIST += tests/fonts/compilers.sh
