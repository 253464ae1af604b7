EXTRA_PROGRAMS = contrib/bench-key contrib/bench-sink contrib/bench-vterm
contrib_bench_sink_LDADD =
contrib_bench_vterm_LDADD = $(VTERM_LIBS)
contrib_bench_key_LDADD = $(X11_LIBS)

completiondir = $(datadir)/bash-completion/completions

# bash looks for a file with the name of the command.
install-data-local:
	$(MKDIR_P) '$(DESTDIR)$(completiondir)'
	$(INSTALL_DATA) $(srcdir)/contrib/term2648.bash '$(DESTDIR)$(completiondir)/term2648'

uninstall-local:
	rm -f '$(DESTDIR)$(completiondir)/term2648'

EXTRA_DIST += contrib/bench contrib/bench-data contrib/bench-worst contrib/worst contrib/build contrib/check contrib/fuzz contrib/lint \
	contrib/check-install contrib/check-portability contrib/cross contrib/make-deb contrib/packages contrib/run contrib/screenshots contrib/term2648.bash
