libterm2648_a_SOURCES += \
	src/screen/cells.c src/screen/cells.h \
	src/screen/frame.c src/screen/frame.h \
	src/screen/help.c src/screen/help.h \
	src/screen/picture.c src/screen/picture.h \
	src/screen/screen.c src/screen/screen.h \
	src/screen/selection.c src/screen/selection.h \
	src/screen/status.c
