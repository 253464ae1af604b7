libterm2648_a_SOURCES += \
	src/export/dots.c src/export/dots.h \
	src/export/hpgl.c \
	src/export/lines.c src/export/lines.h \
	src/export/sixel.c \
	src/export/svg.c \
	src/export/text.c src/export/text.h
