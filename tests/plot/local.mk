plot_unit_tests = tests/plot/axis_test tests/plot/numeral_test tests/plot/picture_test \
	tests/plot/store_test tests/plot/sweep_test
check_PROGRAMS += $(plot_unit_tests)
TESTS += $(plot_unit_tests)
EXTRA_DIST += tests/plot/plotting.h
