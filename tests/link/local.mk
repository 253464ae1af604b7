tests_libsupport_a_SOURCES += tests/link/rig.c tests/link/rig.h

LINK_TESTS = \
	tests/link/driver_test \
	tests/link/file_test \
	tests/link/host_test \
	tests/link/network_test \
	tests/link/ports_test \
	tests/link/program_test \
	tests/link/sender_test \
	tests/link/serial_test \
	tests/link/telnet_test
check_PROGRAMS += $(LINK_TESTS)
TESTS += $(LINK_TESTS) tests/link/program.sh tests/link/transfer.sh
EXTRA_DIST += tests/link/program.sh tests/link/transfer.sh tests/fuzz/telnet.c tests/fuzz/seeds/telnet

# Not in the support library: it would take the place of libc's calls in every test.
FAKE_PORT = tests/link/fake_port.c tests/link/fake_port.h
tests_link_ports_test_SOURCES = tests/link/ports_test.c $(FAKE_PORT)
PORT_RIG = tests/link/port_rig.c tests/link/port_rig.h $(FAKE_PORT)
tests_link_driver_test_SOURCES = tests/link/driver_test.c $(PORT_RIG)
tests_link_serial_test_SOURCES = tests/link/serial_test.c $(PORT_RIG)

check_PROGRAMS += contrib/bench-host
contrib_bench_host_LDADD =
