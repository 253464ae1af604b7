base_tests = tests/base/parsing_test tests/base/transcode_test tests/base/utf8_test
check_PROGRAMS += $(base_tests)
TESTS += $(base_tests)
