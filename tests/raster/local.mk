check_PROGRAMS += tests/raster/lettering_test tests/raster/palette_test tests/raster/vector_test
TESTS += tests/raster/lettering_test tests/raster/palette_test tests/raster/vector_test
