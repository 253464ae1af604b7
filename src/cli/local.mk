libterm2648_a_SOURCES += \
	src/cli/command_line.c src/cli/command_line.h \
	src/cli/diagnostic.c src/cli/diagnostic.h \
	src/cli/ini_lines.c src/cli/ini_lines.h \
	src/cli/option.c src/cli/option.h \
	src/cli/options.c src/cli/options.h \
	src/cli/settings.c src/cli/settings.h \
	src/cli/settings_text.c src/cli/settings_text.h \
	src/cli/usage.c src/cli/usage.h
