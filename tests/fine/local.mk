fine_programs = tests/fine/drawing_test
fine_scripts = tests/fine/files.sh tests/fine/window.sh

check_PROGRAMS += $(fine_programs)
TESTS += $(fine_programs) $(fine_scripts)
EXTRA_DIST += $(fine_scripts)
