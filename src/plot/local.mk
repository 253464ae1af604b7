libterm2648_a_SOURCES += src/terminal/autoplot.c
