libterm2648_a_SOURCES += src/terminal/devices.c
