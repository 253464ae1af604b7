libterm2648_a_SOURCES += \
	src/terminal/charset.c src/terminal/charset.h \
	src/terminal/cursor.c src/terminal/cursor.h \
	src/terminal/edit.c src/terminal/edit.h \
	src/terminal/effort.c src/terminal/effort.h \
	src/terminal/encode.c src/terminal/encode.h \
	src/terminal/enhancement.c src/terminal/enhancement.h \
	src/terminal/escapes.c \
	src/terminal/foreign.c src/terminal/foreign.h \
	src/terminal/form.c src/terminal/form.h \
	src/terminal/graphics.h \
	src/terminal/keyboard.c src/terminal/keyboard.h \
	src/terminal/labels.c src/terminal/labels.h \
	src/terminal/line.c src/terminal/line.h \
	src/terminal/memory.c src/terminal/memory.h \
	src/terminal/modes.c src/terminal/modes.h \
	src/terminal/module.h \
	src/terminal/parser.c src/terminal/parser.h \
	src/terminal/reply.c src/terminal/reply.h \
	src/terminal/softkey_menu.c \
	src/terminal/softkeys.c src/terminal/softkeys.h \
	src/terminal/state.h \
	src/terminal/status.c src/terminal/status.h \
	src/terminal/stroke_mode.c \
	src/terminal/tabs.c src/terminal/tabs.h \
	src/terminal/terminal.c src/terminal/terminal.h \
	src/terminal/text.c src/terminal/text.h \
	src/terminal/trace.c src/terminal/trace.h \
	src/terminal/transfer.c src/terminal/transfer.h \
	src/terminal/trust.c src/terminal/trust.h \
	src/terminal/view.c \
	src/terminal/autoplot/chart.c src/terminal/autoplot/chart.h \
	src/terminal/autoplot/form.c src/terminal/autoplot/form.h \
	src/terminal/autoplot/module.c \
	src/terminal/autoplot/run.c src/terminal/autoplot/run.h \
	src/terminal/devices/commands.c \
	src/terminal/devices/devices.h \
	src/terminal/devices/module.c \
	src/terminal/devices/printer.c \
	src/terminal/devices/state.h \
	src/terminal/devices/tape.c src/terminal/devices/tape.h \
	src/terminal/devices/transfer.c \
	src/terminal/devices/units.c \
	src/terminal/graphics/display.c \
	src/terminal/graphics/keys.c src/terminal/graphics/keys.h \
	src/terminal/graphics/modes.c \
	src/terminal/graphics/module.c \
	src/terminal/graphics/plot.c src/terminal/graphics/plot.h \
	src/terminal/graphics/plotter.c src/terminal/graphics/plotter.h \
	src/terminal/graphics/selftest.c src/terminal/graphics/selftest.h \
	src/terminal/graphics/state.h \
	src/terminal/graphics/status.c \
	src/terminal/graphics/tek.c src/terminal/graphics/tek.h \
	src/terminal/graphics/tek_text.c \
	src/terminal/graphics/tek_vectors.c \
	src/terminal/graphics/tek_visit.c \
	src/terminal/graphics/text.c src/terminal/graphics/text.h
