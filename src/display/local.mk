libterm2648_a_SOURCES += \
	src/display/display.h \
	src/display/paste_buffer.c src/display/paste_buffer.h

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
endif
