check_PROGRAMS += tests/display/grid_test tests/display/key_decoder_test tests/display/paint_test
if HAVE_X11
check_PROGRAMS += tests/display/x11_peer tests/display/x11_probe
endif

display_scripts = \
	tests/display/curses_colour.sh \
	tests/display/curses_exit.sh \
	tests/display/curses_picture.sh \
	tests/display/curses_text.sh \
	tests/display/x11_clipboard.sh \
	tests/display/x11_colour.sh \
	tests/display/x11_controls.sh \
	tests/display/x11_desktop.sh \
	tests/display/x11_keys.sh \
	tests/display/x11_picture.sh \
	tests/display/x11_programs.sh \
	tests/display/x11_scrollback.sh \
	tests/display/x11_selections.sh

TESTS += tests/display/grid_test tests/display/key_decoder_test tests/display/paint_test $(display_scripts)
EXTRA_DIST += tests/support/tmux.sh tests/support/typed.sh tests/support/xvfb.sh $(display_scripts)
