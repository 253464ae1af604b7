libterm2648_a_SOURCES += \
	src/display/curses.c \
	src/display/display.h \
	src/display/grid.c src/display/grid.h \
	src/display/grid_ascii.c \
	src/display/grid_captions.c \
	src/display/grid_picture.c \
	src/display/key_decoder.c src/display/key_decoder.h \
	src/display/outer_terminal.c src/display/outer_terminal.h \
	src/display/paste_buffer.c src/display/paste_buffer.h \
	src/display/rescue.c src/display/rescue.h

if HAVE_X11
libterm2648_a_SOURCES += \
	src/display/x11.c src/display/x11.h \
	src/display/x11_copy.c \
	src/display/x11_icon.c \
	src/display/x11_keyboard.c \
	src/display/x11_layers.c \
	src/display/x11_painter.c \
	src/display/x11_paste.c \
	src/display/x11_shared.c \
	src/display/x11_window.c

desktopdir = $(datadir)/applications
dist_desktop_DATA = contrib/term2648.desktop
icondir = $(datadir)/icons/hicolor/scalable/apps
dist_icon_DATA = contrib/term2648.svg
endif
