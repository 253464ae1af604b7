libterm2648_a_SOURCES += \
	src/terminal/ascii.h src/terminal/cell.h src/terminal/charset.c src/terminal/charset.h \
	src/terminal/cursor.c src/terminal/cursor.h src/terminal/edit.c src/terminal/edit.h \
	src/terminal/effort.c src/terminal/effort.h \
	src/terminal/encode.c src/terminal/encode.h src/terminal/enhancement.c src/terminal/enhancement.h \
	src/terminal/escapes.c src/terminal/foreign.c src/terminal/foreign.h src/terminal/form.c \
	src/terminal/form.h src/terminal/keyboard.c src/terminal/keyboard.h src/terminal/keys.h \
	src/terminal/labels.c src/terminal/labels.h src/terminal/line.c src/terminal/line.h \
	src/terminal/memory.c src/terminal/memory.h src/terminal/menu.c src/terminal/menu.h \
	src/terminal/menu_view.c src/terminal/modes.c src/terminal/modes.h src/terminal/module.h \
	src/terminal/parser.c src/terminal/parser.h src/terminal/reply.c src/terminal/reply.h \
	src/terminal/softkey_menu.c src/terminal/softkeys.c src/terminal/softkeys.h src/terminal/state.h \
	src/terminal/status.c src/terminal/status.h src/terminal/tabs.c src/terminal/tabs.h \
	src/terminal/terminal.c src/terminal/terminal.h src/terminal/text.c src/terminal/text.h \
	src/terminal/trace.c src/terminal/trace.h src/terminal/transfer.c src/terminal/transfer.h \
	src/terminal/trust.c src/terminal/trust.h src/terminal/view.c
