libterm2648_a_SOURCES += \
	src/terminal/dispatch.c src/terminal/dispatch.h \
	src/terminal/graphics_module.c \
	src/terminal/line.c src/terminal/line.h \
	src/terminal/memory.c src/terminal/memory.h \
	src/terminal/module.h \
	src/terminal/parser.c src/terminal/parser.h \
	src/terminal/policy.c src/terminal/policy.h \
	src/terminal/settings.h \
	src/terminal/state.h \
	src/terminal/styles.c src/terminal/styles.h \
	src/terminal/terminal.c src/terminal/terminal.h \
	src/terminal/text_module.c \
	src/terminal/trace.c src/terminal/trace.h \
	src/terminal/transcript.c \
	src/terminal/ansi/ansi.h \
	src/terminal/ansi/modes.c \
	src/terminal/ansi/module.c \
	src/terminal/ansi/noise.c \
	src/terminal/ansi/rendition.c \
	src/terminal/ansi/screen.c \
	src/terminal/ansi/syntax.c \
	src/terminal/autoplot/autoplot.c \
	src/terminal/autoplot/chart.c \
	src/terminal/autoplot/form.c \
	src/terminal/autoplot/parts.h \
	src/terminal/devices/commands.c \
	src/terminal/devices/devices.h \
	src/terminal/devices/module.c \
	src/terminal/devices/printer.c \
	src/terminal/devices/replay.c \
	src/terminal/devices/state.h \
	src/terminal/devices/tape.c src/terminal/devices/tape.h \
	src/terminal/devices/transfer.c \
	src/terminal/devices/units.c \
	src/terminal/graphics/display.c \
	src/terminal/graphics/graphics.h \
	src/terminal/graphics/modes.c \
	src/terminal/graphics/overlay.c \
	src/terminal/graphics/plot.c \
	src/terminal/graphics/selftest.c \
	src/terminal/graphics/stroke_mode.c \
	src/terminal/graphics/text.c \
	src/terminal/host/host.h \
	src/terminal/host/modes.c \
	src/terminal/host/reply.c \
	src/terminal/host/transfer.c \
	src/terminal/host/unsupported.c \
	src/terminal/keyboard/keyboard.h \
	src/terminal/keyboard/keypad.c \
	src/terminal/keyboard/keys.c \
	src/terminal/keyboard/softkeys.c \
	src/terminal/keyboard/typing.c \
	src/terminal/keyboard/xterm.c \
	src/terminal/tek/alpha.c \
	src/terminal/tek/commands.c \
	src/terminal/tek/tek.h \
	src/terminal/tek/vectors.c \
	src/terminal/text/character.c \
	src/terminal/text/charset.c \
	src/terminal/text/control.c \
	src/terminal/text/cursor.c \
	src/terminal/text/edit.c \
	src/terminal/text/form.c \
	src/terminal/text/page.c \
	src/terminal/text/region.c \
	src/terminal/text/tabs.c \
	src/terminal/text/text.h \
	src/terminal/text/unicode.c \
	src/terminal/text/view.c \
	src/terminal/text/write.c \
	src/terminal/text/writing.h
