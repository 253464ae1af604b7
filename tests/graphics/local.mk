graphics_programs = \
	tests/graphics/deferred_test \
	tests/graphics/formats_test \
	tests/graphics/keypad_test \
	tests/graphics/noise_test \
	tests/graphics/samples_test \
	tests/graphics/selftest_test \
	tests/graphics/viewport_test
graphics_scripts = \
	tests/graphics/gnuplot.sh \
	tests/graphics/modes.script \
	tests/graphics/plot.script \
	tests/graphics/selftest.script \
	tests/graphics/status.script \
	tests/graphics/tek.script \
	tests/graphics/tek_automatic.script \
	tests/graphics/text.script \
	tests/graphics/tek2plot.sh

check_PROGRAMS += $(graphics_programs)
TESTS += $(graphics_programs) $(graphics_scripts)
EXTRA_DIST += $(graphics_scripts) tests/graphics/shorthand.h
