libterm2648_a_SOURCES += \
	src/plot/axes.c src/plot/axes.h \
	src/plot/axis.c src/plot/axis.h \
	src/plot/layout.c src/plot/layout.h \
	src/plot/legend.c src/plot/legend.h \
	src/plot/look.c src/plot/look.h \
	src/plot/numeral.c src/plot/numeral.h \
	src/plot/plot.c src/plot/plot.h \
	src/plot/pool.c src/plot/pool.h \
	src/plot/scale.c src/plot/scale.h \
	src/plot/store.c src/plot/store.h \
	src/plot/surface.h \
	src/plot/surface_canvas.c \
	src/plot/surface_image.c \
	src/plot/sweep.c src/plot/sweep.h \
	src/plot/thin.c src/plot/thin.h \
	src/plot/ticks.h \
	src/plot/ticks_linear.c \
	src/plot/ticks_log.c \
	src/plot/ticks_time.c \
	src/plot/trace.c src/plot/trace.h \
	src/plot/tracer.c src/plot/tracer.h
