libterm2648_a_SOURCES += \
	src/plot/axes.c src/plot/axes.h \
	src/plot/axis.c src/plot/axis.h \
	src/plot/decimal.c src/plot/decimal.h \
	src/plot/layout.c src/plot/layout.h \
	src/plot/legend.c src/plot/legend.h \
	src/plot/look.c src/plot/look.h \
	src/plot/numeral.c src/plot/numeral.h \
	src/plot/plot.c src/plot/plot.h \
	src/plot/pool.c src/plot/pool.h \
	src/plot/scale.c src/plot/scale.h \
	src/plot/scanner.c src/plot/scanner.h \
	src/plot/store.c src/plot/store.h \
	src/plot/surface.h \
	src/plot/surface_canvas.c \
	src/plot/surface_image.c \
	src/plot/sweep.c src/plot/sweep.h \
	src/plot/table.c src/plot/table.h \
	src/plot/thin.c src/plot/thin.h \
	src/plot/ticks.h \
	src/plot/ticks_linear.c \
	src/plot/ticks_log.c \
	src/plot/ticks_time.c \
	src/plot/trace.c src/plot/trace.h \
	src/plot/tracer.c src/plot/tracer.h

libterm2648_a_SOURCES += \
	src/plot/table/batch.h \
	src/plot/table/calendar.c src/plot/table/calendar.h \
	src/plot/table/choice.c \
	src/plot/table/commas.c \
	src/plot/table/counted.c src/plot/table/counted.h \
	src/plot/table/dialect.c \
	src/plot/table/fields.c \
	src/plot/table/heading.c \
	src/plot/table/judge.c src/plot/table/judge.h \
	src/plot/table/lines.c src/plot/table/lines.h \
	src/plot/table/names.c \
	src/plot/table/number.c src/plot/table/number.h \
	src/plot/table/picks.c src/plot/table/picks.h \
	src/plot/table/plain.c \
	src/plot/table/plan.h \
	src/plot/table/reader.c src/plot/table/reader.h \
	src/plot/table/row.c src/plot/table/row.h \
	src/plot/table/sample.c src/plot/table/sample.h \
	src/plot/table/stamp.c src/plot/table/stamp.h \
	src/plot/table/survey.c \
	src/plot/table/text.c src/plot/table/text.h
