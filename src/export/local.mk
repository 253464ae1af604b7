libterm2648_a_SOURCES += \
	src/export/digits.h \
	src/export/dots.c src/export/dots.h \
	src/export/format.c src/export/format.h \
	src/export/hpgl.c \
	src/export/labels.c \
	src/export/lines.h \
	src/export/output_file.c src/export/output_file.h \
	src/export/png.c \
	src/export/sixel.c \
	src/export/svg.c
