check_PROGRAMS += tests/devices/tape_test tests/devices/devices_test
DEVICE_SHELL_TESTS = tests/devices/files.sh tests/devices/simh.sh tests/devices/keys.sh tests/devices/hp_host.sh \
	tests/devices/printer.sh
TESTS += tests/devices/tape_test tests/devices/devices_test $(DEVICE_SHELL_TESTS)
EXTRA_DIST += $(DEVICE_SHELL_TESTS) tests/devices/memory_medium.h contrib/hp-host \
	tests/fuzz/tape.c tests/fuzz/tape.dict tests/fuzz/seeds/tape
