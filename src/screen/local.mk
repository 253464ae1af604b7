libterm2648_a_SOURCES += \
	src/screen/cells.c src/screen/cells.h \
	src/screen/colour.c src/screen/colour.h \
	src/screen/frame.c src/screen/frame.h \
	src/screen/help.c src/screen/help.h \
	src/screen/keys.c src/screen/keys.h \
	src/screen/menu.c src/screen/menu.h src/screen/menu_view.c \
	src/screen/paint.c src/screen/paint.h \
	src/screen/screen.c src/screen/screen.h \
	src/screen/search.c src/screen/search.h \
	src/screen/selection.c src/screen/selection.h
