libterm2648_a_SOURCES += \
	src/stroke/beam.c src/stroke/beam.h \
	src/stroke/port.c \
	src/stroke/scan.c src/stroke/scan.h \
	src/stroke/settings.h \
	src/stroke/stroke.c src/stroke/stroke.h \
	src/stroke/word.h \
	src/stroke/frames/audit.c \
	src/stroke/frames/framer.c \
	src/stroke/frames/frames.h \
	src/stroke/frames/list_end.c \
	src/stroke/frames/memory.c \
	src/stroke/frames/sequencer.c \
	src/stroke/frames/store.c \
	src/stroke/frames/sync.c \
	src/stroke/input/analyser.h \
	src/stroke/input/binary.c \
	src/stroke/input/blocks.c \
	src/stroke/input/bus.c \
	src/stroke/input/capture.c \
	src/stroke/input/cells.c src/stroke/input/cells.h \
	src/stroke/input/detect.c \
	src/stroke/input/input.h \
	src/stroke/input/memory_file.c src/stroke/input/memory_file.h \
	src/stroke/input/names.c src/stroke/input/names.h \
	src/stroke/input/numerals.c \
	src/stroke/input/packets.c \
	src/stroke/input/reader.c \
	src/stroke/input/records.c \
	src/stroke/input/rom.c \
	src/stroke/input/score.c src/stroke/input/score.h \
	src/stroke/input/signals.c \
	src/stroke/input/sink.c src/stroke/input/sink.h \
	src/stroke/input/sync_word.c \
	src/stroke/input/text.c \
	src/stroke/input/unlabelled.c \
	src/stroke/input/vcd.c \
	src/stroke/render/intensity.c \
	src/stroke/render/listing.c \
	src/stroke/render/painter.c \
	src/stroke/render/render.h \
	src/stroke/render/statistics.c \
	src/stroke/render/vectors.c
