TESTS += tests/release/promises.sh
EXTRA_DIST += tests/release/promises.sh tests/release/record tests/release/runs.sh tests/release/commands.txt \
	tests/release/1.0.0 tests/release/1.1.0 tests/release/1.2.0
