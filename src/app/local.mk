libterm2648_a_SOURCES += \
	src/app/actions.c src/app/actions.h \
	src/app/command_line.c src/app/command_line.h \
	src/app/controls.c src/app/controls.h \
	src/app/demo.c src/app/demo.h \
	src/app/demo_tour.c src/app/demo_tour.h \
	src/app/input.c src/app/input.h \
	src/app/job.h \
	src/app/keymap.c src/app/keymap.h \
	src/app/loop.c src/app/loop.h \
	src/app/menus.c src/app/menus.h \
	src/app/messages.c src/app/messages.h \
	src/app/mounts.c src/app/mounts.h \
	src/app/option.c src/app/option.h \
	src/app/options.c src/app/options.h \
	src/app/output.c src/app/output.h \
	src/app/plot_dump.c src/app/plot_dump.h \
	src/app/plot_job.c \
	src/app/plot_options.c src/app/plot_options.h \
	src/app/plot_state.h \
	src/app/plot_view.c \
	src/app/pointing.c src/app/pointing.h \
	src/app/port_list.c src/app/port_list.h \
	src/app/replace.c src/app/replace.h \
	src/app/session.c src/app/session.h \
	src/app/settings.c src/app/settings.h \
	src/app/settings_text.c src/app/settings_text.h \
	src/app/signals.c src/app/signals.h \
	src/app/stroke_demo.c src/app/stroke_demo.h \
	src/app/stroke_job.c \
	src/app/stroke_options.c src/app/stroke_options.h \
	src/app/subcommand.c src/app/subcommand.h \
	src/app/table_options.c src/app/table_options.h \
	src/app/usage.c src/app/usage.h \
	src/app/viewer.c src/app/viewer.h
