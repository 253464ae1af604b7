libterm2648_a_SOURCES += \
	src/app/file_names.c src/app/file_names.h \
	src/app/input.c src/app/input.h \
	src/app/log.c src/app/log.h \
	src/app/loop.c src/app/loop.h \
	src/app/output.c src/app/output.h \
	src/app/saved_pages.c src/app/saved_pages.h \
	src/app/session.c src/app/session.h \
	src/app/signals.c src/app/signals.h \
	src/app/subcommand.c src/app/subcommand.h
