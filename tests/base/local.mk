check_PROGRAMS += tests/base/utf8_test
TESTS += tests/base/utf8_test
