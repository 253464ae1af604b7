stroke_tests = tests/stroke/beam_test tests/stroke/bus_test tests/stroke/container_test tests/stroke/frames_test \
	tests/stroke/job_test tests/stroke/memory_test tests/stroke/painter_test tests/stroke/rom_test tests/stroke/text_test
stroke_scripts = tests/stroke/captures.sh tests/stroke/command.sh tests/stroke/rom.sh tests/stroke/window.sh tests/stroke/terminal.script

check_PROGRAMS += $(stroke_tests)
TESTS += $(stroke_tests) $(stroke_scripts)
tests_libsupport_a_SOURCES += tests/stroke/bench.c tests/stroke/bench.h
container_sources = tests/stroke/container.c tests/stroke/container.h
tests_stroke_container_test_SOURCES = tests/stroke/container_test.c $(container_sources)
tests_stroke_text_test_SOURCES = tests/stroke/text_test.c $(container_sources)
EXTRA_DIST += $(stroke_scripts) tests/fuzz/stroke.c tests/fuzz/stroke.dict tests/fuzz/seeds/stroke
