libterm2648_a_SOURCES += \
	src/ui/fine_window.c src/ui/fine_window.h \
	src/ui/key_help.c src/ui/key_help.h \
	src/ui/keyboard.c src/ui/keyboard.h \
	src/ui/messages.c src/ui/messages.h \
	src/ui/mouse.c src/ui/mouse.h \
	src/ui/ui.c src/ui/ui.h
