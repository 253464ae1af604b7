table_tests = tests/table/cases_test tests/table/limits_test tests/table/live_test tests/table/reading_test
check_PROGRAMS += $(table_tests)
TESTS += $(table_tests) tests/table/compressed.sh tests/table/locale.sh tests/table/programs.sh
EXTRA_DIST += \
	tests/fuzz/table.c tests/fuzz/table.dict tests/fuzz/seeds/table \
	tests/table/capture.h tests/table/input.h \
	tests/table/compressed.sh tests/table/locale.sh tests/table/programs.sh \
	tests/table/choices.cases tests/table/scanner.cases tests/table/layouts.cases \
	tests/table/numbers.cases tests/table/programs.cases tests/table/times.cases \
	tests/table/problems.cases tests/table/series.cases tests/table/named.cases tests/table/json.cases \
	tests/table/instruments.cases tests/table/logs.cases
