libterm2648_a_SOURCES += \
	src/base/absent.h \
	src/base/ascii.h \
	src/base/basics.h \
	src/base/csv.c src/base/csv.h \
	src/base/date.c src/base/date.h \
	src/base/decimal.c src/base/decimal.h \
	src/base/intern.c src/base/intern.h \
	src/base/lines.h \
	src/base/path.h \
	src/base/report.c src/base/report.h \
	src/base/roman8.c src/base/roman8.h \
	src/base/scanner.c src/base/scanner.h \
	src/base/simd.h \
	src/base/slice.c src/base/slice.h \
	src/base/sort.h \
	src/base/swar.h \
	src/base/token_bucket.h \
	src/base/transcode.c src/base/transcode.h \
	src/base/utf8.c src/base/utf8.h \
	src/base/width.c src/base/width.h
