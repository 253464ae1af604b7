# One Makefile for the whole tree. Each directory lists its own files in a local.mk.

# config.h must come before any system header in every file, or files would differ in the size of off_t.
AM_CPPFLAGS = -include config.h -I$(srcdir)/src -I$(srcdir)/tests \
	$(PNG_CFLAGS) $(SERIALPORT_CFLAGS) $(TELNET_CFLAGS) $(INIH_CFLAGS) $(UTF8PROC_CFLAGS) $(CURSES_CFLAGS) $(X11_CFLAGS) \
	$(JANSSON_CFLAGS) $(ZLIB_CFLAGS) $(CAIRO_CFLAGS) $(CMOCKA_CFLAGS) $(VTERM_CFLAGS)
ARFLAGS = cr
AM_CFLAGS = -std=c11 -Wall -Wextra
STRICT_CFLAGS = $(AM_CFLAGS) -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wwrite-strings -Wvla $(WERROR)
LIBRARIES_USED = $(PNG_LIBS) $(SERIALPORT_LIBS) $(TELNET_LIBS) $(INIH_LIBS) $(UTF8PROC_LIBS) $(CURSES_LIBS) $(X11_LIBS) \
	$(JANSSON_LIBS) $(ZLIB_LIBS) $(CAIRO_LIBS)

# All but main() is in a library, so that tests link the very objects that ship.
noinst_LIBRARIES = libterm2648.a
libterm2648_a_CFLAGS = $(STRICT_CFLAGS)
libterm2648_a_SOURCES =
nodist_libterm2648_a_SOURCES =

bin_PROGRAMS = term2648
term2648_SOURCES = src/app/main.c
term2648_CFLAGS = $(STRICT_CFLAGS)
term2648_LDADD = libterm2648.a $(LIBRARIES_USED)

# Otherwise only `make all` would bring config.h up to date first.
$(libterm2648_a_OBJECTS): config.h

EXTRA_DIST = LICENSE
CLEANFILES =

include fonts/local.mk
include src/base/local.mk
include src/raster/local.mk
include src/stroke/local.mk
include src/hpgl/local.mk
include src/table/local.mk
include src/plot/local.mk
include src/terminal/local.mk
include src/screen/local.mk
include src/link/local.mk
include src/fine/local.mk
include src/export/local.mk
include src/display/local.mk
include src/cli/local.mk
include src/jobs/local.mk
include src/ui/local.mk
include src/app/local.mk
include tests/local.mk
include contrib/local.mk
include doc/local.mk
