EXTRA_DIST += tests/support/xvfb.sh

check_PROGRAMS += tests/display/grid_test tests/display/key_decoder_test
TESTS += tests/display/grid_test tests/display/key_decoder_test

if HAVE_X11
check_PROGRAMS += tests/display/x11_probe
endif

display_scripts = \
	tests/display/x11_keys.sh
TESTS += $(display_scripts)
EXTRA_DIST += $(display_scripts)
