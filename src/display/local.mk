libterm2648_a_SOURCES += \
	src/display/display.h \
	src/display/paste_buffer.c \
	src/display/curses/captions.c \
	src/display/curses/colours.c src/display/curses/colours.h \
	src/display/curses/curses.c \
	src/display/curses/grid.c src/display/curses/grid.h \
	src/display/curses/key_decoder.c src/display/curses/key_decoder.h \
	src/display/curses/layout.c \
	src/display/curses/picture.c \
	src/display/curses/tty.c src/display/curses/tty.h

if HAVE_X11
libterm2648_a_SOURCES += \
	src/display/x11/backend.c \
	src/display/x11/image.c \
	src/display/x11/keyboard.c \
	src/display/x11/painter.c \
	src/display/x11/pixel_painter.c \
	src/display/x11/selection.c \
	src/display/x11/window.c src/display/x11/window.h \
	src/display/x11/x11.c

desktopdir = $(datadir)/applications
dist_desktop_DATA = contrib/term2648.desktop
icondir = $(datadir)/icons/hicolor/scalable/apps
dist_icon_DATA = contrib/term2648.svg
endif
