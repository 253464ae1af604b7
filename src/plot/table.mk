libterm2648_a_SOURCES += \
	src/app/table_options.c src/app/table_options.h \
	src/base/transcode.c src/base/transcode.h \
	src/plot/decimal.c src/plot/decimal.h \
	src/plot/scanner.c src/plot/scanner.h \
	src/plot/table.h
