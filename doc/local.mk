# The pages are installed as they lie in the tree, so that their links hold.
nobase_dist_doc_DATA = NEWS README.md fonts/README.md tests/terminal/README.md \
	doc/architecture.md doc/building.md doc/captures.md doc/displays.md doc/formats.md doc/glossary.md doc/graphics.md doc/hosts.md doc/instruments.md doc/limits.md doc/live.md \
	doc/performance.md doc/plot.md doc/unconfirmed.md \
	doc/hpgl.md doc/plotter.md doc/sequences.md doc/stroke.md doc/sweeps.md doc/tables.md doc/tapes.md doc/terminal.md doc/usage.md doc/views.md \
	doc/images/demo.png doc/images/monitor.png doc/images/plot.png doc/images/stroke.png \
	doc/images/hpgl.png doc/images/hpgl-fine.png doc/images/plot-fine.png doc/images/stroke-fine.png

man_MANS = doc/term2648.1 doc/term2648.7
CLEANFILES += $(man_MANS) doc/help.txt
EXTRA_DIST += doc/term2648.1.in doc/manual1.awk doc/manual7.awk

doc/term2648.1: term2648$(EXEEXT) doc/term2648.1.in doc/manual1.awk
	$(AM_V_GEN)$(MKDIR_P) doc && \
	for subcommand in '' play plot stroke hpgl ports demo selftest; do \
		$(EMULATOR) ./term2648$(EXEEXT) $$subcommand --help && continue; \
		echo "$@ is made from term2648 --help, which does not run here." \
			"Set EMULATOR, or use 'make install-exec' for the program alone." >&2; \
		exit 1; \
	done >doc/help.txt && \
	$(AWK) -v version='$(VERSION)' -v docdir='$(docdir)' -f $(srcdir)/doc/manual1.awk doc/help.txt \
		$(srcdir)/doc/term2648.1.in >$@.new && mv $@.new $@

doc/term2648.7: doc/sequences.md doc/manual7.awk
	$(AM_V_GEN)$(MKDIR_P) doc && \
	$(AWK) -v version='$(VERSION)' -f $(srcdir)/doc/manual7.awk $(srcdir)/doc/sequences.md >$@.new && mv $@.new $@
