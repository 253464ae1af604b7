tests_libsupport_a_SOURCES += tests/terminal/rig.c tests/terminal/rig.h

check_PROGRAMS += tests/terminal/run_script
tests_terminal_run_script_SOURCES = tests/terminal/run_script.c tests/terminal/script.h \
	tests/terminal/script_image.c tests/terminal/script_input.c tests/terminal/script_text.c

terminal_scripts = tests/terminal/text.script
TESTS += $(terminal_scripts)
EXTRA_DIST += tests/terminal/README.md $(terminal_scripts)
