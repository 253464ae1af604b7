libterm2648_a_SOURCES += \
	src/link/address.c src/link/address.h \
	src/link/device.c src/link/device.h \
	src/link/file.c \
	src/link/line.c src/link/line.h \
	src/link/link.c src/link/link.h \
	src/link/network.c \
	src/link/ports.c src/link/ports.h \
	src/link/program.c \
	src/link/queue.c src/link/queue.h \
	src/link/sender.c src/link/sender.h \
	src/link/serial.c \
	src/link/source.c src/link/source.h \
	src/link/speed.c src/link/speed.h \
	src/link/telnet.c src/link/telnet.h \
	src/link/transport.c src/link/transport.h
