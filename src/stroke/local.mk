libterm2648_a_SOURCES += \
	src/stroke/beam.c src/stroke/beam.h \
	src/stroke/faults.c src/stroke/faults.h \
	src/stroke/glyphs.h \
	src/stroke/port.c \
	src/stroke/settings.h \
	src/stroke/stroke.c src/stroke/stroke.h \
	src/stroke/word.h \
	src/stroke/frames/framer.c src/stroke/frames/framer.h \
	src/stroke/frames/memory.c src/stroke/frames/memory.h \
	src/stroke/frames/sequencer.c src/stroke/frames/sequencer.h \
	src/stroke/frames/store.c src/stroke/frames/store.h \
	src/stroke/frames/sync.c src/stroke/frames/sync.h \
	src/stroke/input/binary.c src/stroke/input/binary.h \
	src/stroke/input/bus.c src/stroke/input/bus.h \
	src/stroke/input/capture.c src/stroke/input/capture.h \
	src/stroke/input/detect.c src/stroke/input/detect.h \
	src/stroke/input/numerals.c src/stroke/input/numerals.h \
	src/stroke/input/reader.c src/stroke/input/reader.h \
	src/stroke/input/sink.h \
	src/stroke/input/text.c src/stroke/input/text.h \
	src/stroke/render/listing.c src/stroke/render/listing.h \
	src/stroke/render/painter.c src/stroke/render/painter.h \
	src/stroke/render/vectors.c src/stroke/render/vectors.h
