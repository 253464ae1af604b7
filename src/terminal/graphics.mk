libterm2648_a_SOURCES += src/terminal/graphics.c src/terminal/graphics.h src/terminal/viewport.c src/terminal/viewport.h
