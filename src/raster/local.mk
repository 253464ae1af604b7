libterm2648_a_SOURCES += \
	src/raster/canvas.c src/raster/canvas.h \
	src/raster/caption.c src/raster/caption.h \
	src/raster/dashed.c src/raster/dashed.h \
	src/raster/clip.h \
	src/raster/geometry.h \
	src/raster/image.c src/raster/image.h \
	src/raster/image_canvas.c src/raster/image_canvas.h \
	src/raster/lettering.c src/raster/lettering.h \
	src/raster/palette.c src/raster/palette.h \
	src/raster/vector.c src/raster/vector.h \
	src/raster/viewport.c src/raster/viewport.h \
	src/raster/walk.c src/raster/walk.h
