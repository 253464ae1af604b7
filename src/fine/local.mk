libterm2648_a_SOURCES += \
	src/fine/coverage.c src/fine/coverage.h \
	src/fine/dashes.c src/fine/dashes.h \
	src/fine/overlay.c src/fine/overlay.h \
	src/fine/picture.c src/fine/picture.h \
	src/fine/profile.h \
	src/fine/recording.c src/fine/recording.h \
	src/fine/render.h

if HAVE_CAIRO
libterm2648_a_SOURCES += \
	src/fine/fonts.c src/fine/fonts.h \
	src/fine/paint.c src/fine/paint.h \
	src/fine/render.c
else
libterm2648_a_SOURCES += src/fine/without_cairo.c
endif
