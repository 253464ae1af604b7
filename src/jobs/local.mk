libterm2648_a_SOURCES += \
	src/jobs/job.c src/jobs/job.h \
	src/jobs/demo/instruments.c \
	src/jobs/demo/job.c \
	src/jobs/demo/pictures.h \
	src/jobs/demo/self_test.c \
	src/jobs/demo/tour.c \
	src/jobs/hpgl/job.c \
	src/jobs/hpgl/line.c src/jobs/hpgl/line.h \
	src/jobs/hpgl/pages.c src/jobs/hpgl/pages.h \
	src/jobs/hpgl/sniffer.c src/jobs/hpgl/sniffer.h \
	src/jobs/plot/complex.c src/jobs/plot/complex.h \
	src/jobs/plot/dump.c src/jobs/plot/dump.h \
	src/jobs/plot/inset.c src/jobs/plot/inset.h \
	src/jobs/plot/interaction.c src/jobs/plot/interaction.h \
	src/jobs/plot/job.c \
	src/jobs/plot/limits.c src/jobs/plot/limits.h \
	src/jobs/plot/live.c src/jobs/plot/live.h \
	src/jobs/plot/markers.c src/jobs/plot/markers.h \
	src/jobs/plot/options.c src/jobs/plot/options.h \
	src/jobs/plot/right_axis.c src/jobs/plot/right_axis.h \
	src/jobs/plot/rows.c src/jobs/plot/rows.h \
	src/jobs/plot/state.h \
	src/jobs/plot/sweeps.c src/jobs/plot/sweeps.h \
	src/jobs/plot/traces.c src/jobs/plot/traces.h \
	src/jobs/plot/view.c src/jobs/plot/view.h \
	src/jobs/stroke/job.c \
	src/jobs/terminal/console.c \
	src/jobs/terminal/file_prompt.c src/jobs/terminal/file_prompt.h \
	src/jobs/terminal/job.c \
	src/jobs/terminal/keys.c \
	src/jobs/terminal/menus.c \
	src/jobs/terminal/mounts.c src/jobs/terminal/mounts.h \
	src/jobs/terminal/options.c src/jobs/terminal/options.h \
	src/jobs/terminal/plotting.c src/jobs/terminal/plotting.h \
	src/jobs/terminal/terminal_job.h \
	src/jobs/terminal/transfer.c
