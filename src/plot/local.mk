libterm2648_a_SOURCES += \
	src/plot/annotations.c src/plot/annotations.h \
	src/plot/arrange.c src/plot/arrange.h \
	src/plot/autoscale.c src/plot/autoscale.h \
	src/plot/axes.c src/plot/axes.h \
	src/plot/categories.c src/plot/categories.h \
	src/plot/density.c src/plot/density.h \
	src/plot/layout.c src/plot/layout.h \
	src/plot/legend.c src/plot/legend.h \
	src/plot/metrics.c src/plot/metrics.h \
	src/plot/notes.c src/plot/notes.h \
	src/plot/panels.c src/plot/panels.h \
	src/plot/plot.c src/plot/plot.h \
	src/plot/point.c src/plot/point.h \
	src/plot/polar.c src/plot/polar.h \
	src/plot/readout.c src/plot/readout.h \
	src/plot/readout_search.c src/plot/readout_search.h \
	src/plot/style.c src/plot/style.h \
	src/plot/trace.c src/plot/trace.h \
	src/plot/data/decimate.c src/plot/data/decimate.h \
	src/plot/data/histogram.c src/plot/data/histogram.h \
	src/plot/data/lanes.h src/plot/data/limit.c src/plot/data/limit.h \
	src/plot/data/pairs.c src/plot/data/pairs.h \
	src/plot/data/pool.c src/plot/data/pool.h \
	src/plot/data/series.c src/plot/data/series.h \
	src/plot/data/statistics.c src/plot/data/statistics.h \
	src/plot/data/store.c src/plot/data/store.h \
	src/plot/data/sweep.c src/plot/data/sweep.h \
	src/plot/scale/axis.c src/plot/scale/axis.h \
	src/plot/scale/number.c src/plot/scale/number.h \
	src/plot/scale/ticks.c \
	src/plot/scale/time_ticks.c
