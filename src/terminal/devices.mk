libterm2648_a_SOURCES += src/terminal/devices.c
libterm2648_a_SOURCES += src/terminal/devices.h src/terminal/medium.h src/app/mounts.h
