AC_PREREQ([2.69])
AC_INIT([term2648], [1.2.1])
AC_CONFIG_SRCDIR([src/app/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])
dnl tests/support/driver.sh wraps this, so automake does not see that it is needed.
AC_REQUIRE_AUX_FILE([test-driver])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_PROG_AWK
AM_PROG_AR
AC_PROG_RANLIB
AC_SYS_LARGEFILE
m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([pkg-config is missing: install it and run autoreconf again])])
PKG_PROG_PKG_CONFIG

dnl Everything that is missing is named at once, so that one round of installing is enough.
missing=
AC_DEFUN([NEED_LIBRARY], [PKG_CHECK_MODULES([$1], [$2], [], [missing="$missing
  $2 (Debian: $3)"])])

NEED_LIBRARY([PNG], [libpng], [libpng-dev])
NEED_LIBRARY([SERIALPORT], [libserialport], [libserialport-dev])
NEED_LIBRARY([TELNET], [libtelnet], [libtelnet-dev])
NEED_LIBRARY([INIH], [inih], [libinih-dev])
NEED_LIBRARY([UTF8PROC], [libutf8proc], [libutf8proc-dev])
NEED_LIBRARY([JANSSON], [jansson], [libjansson-dev])
NEED_LIBRARY([ZLIB], [zlib], [zlib1g-dev])
NEED_LIBRARY([CURSES], [ncursesw], [libncurses-dev])

AC_ARG_WITH([x], [AS_HELP_STRING([--without-x], [build without the X11 window])], [], [with_x=yes])
AS_IF([test "$with_x" != no], [
    NEED_LIBRARY([X11], [x11 >= 1.7 xext], [libx11-dev and libxext-dev; or configure --without-x])
    AC_DEFINE([HAVE_X11], [1], [Define to build the X11 window.])
])
AM_CONDITIONAL([HAVE_X11], [test "$with_x" != no])

AC_ARG_WITH([cairo], [AS_HELP_STRING([--without-cairo], [build without the fine view and PDF])], [], [with_cairo=yes])
AS_IF([test "$with_cairo" != no], [
    NEED_LIBRARY([CAIRO], [cairo >= 1.16 cairo-ft cairo-pdf fontconfig], [libcairo2-dev; or configure --without-cairo])
    AC_DEFINE([HAVE_CAIRO], [1], [Define to build the fine view and PDF.])
])
AM_CONDITIONAL([HAVE_CAIRO], [test "$with_cairo" != no])

AS_IF([test -n "$missing"], [AC_MSG_ERROR([these libraries are missing:$missing])])

PKG_CHECK_MODULES([CMOCKA], [cmocka], [],
    [AC_MSG_WARN([cmocka (Debian: libcmocka-dev) is missing: the program builds, but its tests do not])])

PKG_CHECK_MODULES([VTERM], [vterm], [AC_DEFINE([HAVE_VTERM], [1], [Define to test against libvterm.])],
    [AC_MSG_WARN([libvterm (Debian: libvterm-dev) is missing: the comparison with it is skipped])])

AC_SEARCH_LIBS([hypot], [m])
AC_SEARCH_LIBS([forkpty], [util])
AC_SEARCH_LIBS([iconv_open], [iconv])
AC_SEARCH_LIBS([pthread_create], [pthread])
AC_SEARCH_LIBS([timer_create], [rt])

dnl What only Linux has. doc/building.md says what takes its place elsewhere.
AC_CHECK_HEADERS([asm/termbits.h linux/major.h linux/xattr.h])
dnl Each system declares forkpty in another header.
AC_CHECK_HEADERS([pty.h libutil.h util.h], [break])

AC_ARG_VAR([EMULATOR], [in a cross build, a command such as qemu-aarch64 that runs the program to make its manual page])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings in src as errors])])
AS_IF([test "$enable_werror" = yes], [WERROR=-Werror])
AC_SUBST([WERROR])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
