libterm2648_a_SOURCES += \
	src/table/named/choose.c \
	src/table/named/classify.c \
	src/table/named/field.c src/table/named/fields.h \
	src/table/named/json.c \
	src/table/named/names.c src/table/named/names.h \
	src/table/named/reflow.c src/table/named/reflow.h \
	src/table/named/rows.c src/table/named/rows.h \
	src/table/named/scan.c \
	src/table/named/sniff.c \
	src/table/named/survey.h \
	src/table/named/template.c src/table/named/template.h \
	src/table/named/text.c

libterm2648_a_SOURCES += \
	src/table/batch.c src/table/batch.h \
	src/table/delivery.c \
	src/table/fast_cells.h src/table/fast_path.c \
	src/table/filter.c src/table/filter.h \
	src/table/lines.c src/table/lines.h \
	src/table/number.c src/table/number.h \
	src/table/option_values.c \
	src/table/plan.h \
	src/table/reader.c src/table/reader.h \
	src/table/row.c src/table/row.h \
	src/table/sampling.c \
	src/table/scanner_reader.c src/table/scanner_reader.h \
	src/table/section.c src/table/section.h \
	src/table/series.c src/table/series.h \
	src/table/state.h \
	src/table/table.c src/table/table.h \
	src/table/time_of_day.c src/table/time_of_day.h \
	src/table/time_parts.c src/table/time_parts.h \
	src/table/timestamp.c src/table/timestamp.h src/table/timestamp_fields.h \
	src/table/touchstone.c src/table/touchstone.h \
	src/table/types.h \
	src/table/unpack.c src/table/unpack.h \
	src/table/unit.c src/table/unit.h \
	src/table/unix_time.c src/table/unix_time.h \
	src/table/detect/aligned.c \
	src/table/detect/delimiter.c \
	src/table/detect/detect.c \
	src/table/detect/first_row.c \
	src/table/detect/grace.c \
	src/table/detect/header.c src/table/detect/header_search.h \
	src/table/detect/instrument.c \
	src/table/detect/keys.c src/table/detect/keys.h \
	src/table/detect/locate.c \
	src/table/detect/names.c \
	src/table/detect/notation.c \
	src/table/detect/passes.h \
	src/table/detect/profile.c \
	src/table/detect/sample.c src/table/detect/sample.h \
	src/table/detect/select.c \
	src/table/detect/series.c \
	src/table/detect/stamp.c \
	src/table/detect/x_column.c
