libterm2648_a_SOURCES += \
	src/table/batch.h \
	src/table/calendar.c src/table/calendar.h \
	src/table/choice.c \
	src/table/commas.c \
	src/table/counted.c src/table/counted.h \
	src/table/dialect.c \
	src/table/fields.c \
	src/table/heading.c \
	src/table/judge.c src/table/judge.h \
	src/table/lines.c src/table/lines.h \
	src/table/names.c \
	src/table/number.c src/table/number.h \
	src/table/picks.c src/table/picks.h \
	src/table/plain.c \
	src/table/plan.h \
	src/table/reader.c src/table/reader.h \
	src/table/row.c src/table/row.h \
	src/table/sample.c src/table/sample.h \
	src/table/stamp.c src/table/stamp.h \
	src/table/survey.c \
	src/table/table.c src/table/table.h
