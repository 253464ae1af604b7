libterm2648_a_SOURCES += \
	src/app/table_options.c src/app/table_options.h \
	src/base/transcode.c src/base/transcode.h \
	src/plot/decimal.c src/plot/decimal.h \
	src/plot/scanner.c src/plot/scanner.h \
	src/plot/table.c src/plot/table.h \
	src/plot/table_batch.h \
	src/plot/table_calendar.c src/plot/table_calendar.h \
	src/plot/table_choice.c \
	src/plot/table_commas.c \
	src/plot/table_counted.c src/plot/table_counted.h \
	src/plot/table_dialect.c \
	src/plot/table_fields.c \
	src/plot/table_heading.c \
	src/plot/table_judge.c src/plot/table_judge.h \
	src/plot/table_lines.c src/plot/table_lines.h \
	src/plot/table_names.c \
	src/plot/table_number.c src/plot/table_number.h \
	src/plot/table_picks.c src/plot/table_picks.h \
	src/plot/table_plain.c \
	src/plot/table_plan.h \
	src/plot/table_reader.c src/plot/table_reader.h \
	src/plot/table_row.c src/plot/table_row.h \
	src/plot/table_sample.c src/plot/table_sample.h \
	src/plot/table_stamp.c src/plot/table_stamp.h \
	src/plot/table_survey.c \
	src/plot/table_text.c src/plot/table_text.h
