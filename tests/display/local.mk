EXTRA_DIST += tests/support/xvfb.sh

check_PROGRAMS += tests/display/grid_test tests/display/key_decoder_test
TESTS += tests/display/grid_test tests/display/key_decoder_test
