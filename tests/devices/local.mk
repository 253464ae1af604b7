DEVICE_UNITS = tests/devices/tape_test tests/devices/devices_test tests/devices/rte_test \
	tests/devices/printer_test tests/devices/replay_test
check_PROGRAMS += $(DEVICE_UNITS)
DEVICE_SHELL_TESTS = tests/devices/files.sh tests/devices/simh.sh tests/devices/keys.sh tests/devices/hp_host.sh \
	tests/devices/printer.sh
TESTS += $(DEVICE_UNITS) $(DEVICE_SHELL_TESTS)
EXTRA_DIST += $(DEVICE_SHELL_TESTS) tests/devices/bench.h tests/devices/memory_medium.h contrib/hp-host \
	tests/fuzz/tape.c tests/fuzz/tape.dict tests/fuzz/seeds/tape
