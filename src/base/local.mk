libterm2648_a_SOURCES += \
	src/base/ascii.h \
	src/base/basics.h \
	src/base/report.c src/base/report.h \
	src/base/token_bucket.h \
	src/base/transcode.c src/base/transcode.h \
	src/base/utf8.c src/base/utf8.h
