libterm2648_a_SOURCES += src/terminal/stroke_mode.c
