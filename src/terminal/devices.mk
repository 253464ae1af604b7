libterm2648_a_SOURCES += \
	src/app/mounts.c src/app/mounts.h \
	src/terminal/devices.c src/terminal/devices.h src/terminal/devices_state.h \
	src/terminal/devices_commands.c src/terminal/devices_control.c src/terminal/devices_copy.c \
	src/terminal/devices_host.c src/terminal/devices_printer.c \
	src/terminal/medium.h \
	src/terminal/tape.c src/terminal/tape.h src/terminal/tape_format.h src/terminal/tape_load.c
