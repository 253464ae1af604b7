libterm2648_a_SOURCES += \
	src/stroke/batch.h \
	src/stroke/beam.c src/stroke/beam.h \
	src/stroke/binary.c src/stroke/binary.h \
	src/stroke/capture.c src/stroke/capture.h \
	src/stroke/complaints.c src/stroke/complaints.h \
	src/stroke/detect.c src/stroke/detect.h \
	src/stroke/framer.c src/stroke/framer.h \
	src/stroke/glow.c src/stroke/glow.h \
	src/stroke/header.c src/stroke/header.h \
	src/stroke/hint.c src/stroke/hint.h \
	src/stroke/listing.c src/stroke/listing.h \
	src/stroke/memory.c src/stroke/memory.h \
	src/stroke/notation.c src/stroke/notation.h \
	src/stroke/packets.c src/stroke/packets.h \
	src/stroke/painter.c src/stroke/painter.h \
	src/stroke/projector.c src/stroke/projector.h \
	src/stroke/reader.c src/stroke/reader.h \
	src/stroke/reel.c src/stroke/reel.h \
	src/stroke/rhythm.c src/stroke/rhythm.h \
	src/stroke/sense.c src/stroke/sense.h \
	src/stroke/sequencer.c src/stroke/sequencer.h \
	src/stroke/sink.h \
	src/stroke/sketch.c src/stroke/sketch.h \
	src/stroke/statistics.c src/stroke/statistics.h \
	src/stroke/text.c src/stroke/text.h \
	src/stroke/tokens.c src/stroke/tokens.h \
	src/stroke/tube.c src/stroke/tube.h \
	src/stroke/word.h
