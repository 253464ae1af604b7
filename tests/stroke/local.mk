stroke_tests = tests/stroke/beam_test tests/stroke/container_test tests/stroke/frames_test \
	tests/stroke/memory_test tests/stroke/painter_test
check_PROGRAMS += $(stroke_tests)
TESTS += $(stroke_tests)
tests_libsupport_a_SOURCES += tests/stroke/bench.c tests/stroke/bench.h

stroke_scripts = tests/stroke/terminal.script
TESTS += $(stroke_scripts)
EXTRA_DIST += $(stroke_scripts)
