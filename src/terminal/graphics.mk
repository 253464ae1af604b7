libterm2648_a_SOURCES += \
	src/terminal/graphics.c src/terminal/graphics.h src/terminal/graphics_state.h \
	src/terminal/graphics_display.c \
	src/terminal/graphics_keys.c src/terminal/graphics_keys.h \
	src/terminal/graphics_modes.c \
	src/terminal/graphics_plot.c src/terminal/graphics_plot.h \
	src/terminal/graphics_status.c \
	src/terminal/graphics_text.c src/terminal/graphics_text.h \
	src/terminal/plotter.c src/terminal/plotter.h \
	src/terminal/selftest.c src/terminal/selftest.h \
	src/terminal/tek.c src/terminal/tek.h \
	src/terminal/tek_text.c src/terminal/tek_vectors.c src/terminal/tek_visit.c \
	src/terminal/viewport.c src/terminal/viewport.h
