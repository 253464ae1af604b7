tests_libsupport_a_SOURCES += tests/terminal/rig.c tests/terminal/rig.h

check_PROGRAMS += tests/terminal/run_script tests/terminal/list_sequences $(terminal_units)
tests_terminal_run_script_SOURCES = tests/terminal/run_script.c tests/terminal/script.h \
	tests/terminal/script_image.c tests/terminal/script_input.c tests/terminal/script_text.c

terminal_units = tests/terminal/curses_test tests/terminal/programs_test tests/terminal/properties_test \
	tests/terminal/parser_test tests/terminal/samples_test tests/terminal/noise_test \
	tests/terminal/vterm_test
tests_terminal_vterm_test_LDADD = $(LDADD) $(VTERM_LIBS)
terminal_scripts = tests/terminal/editing.script tests/terminal/enhancements.script \
	tests/terminal/floods.script tests/terminal/layers.sh \
	tests/terminal/forms.script tests/terminal/keyboard.script tests/terminal/memory.script \
	tests/terminal/ansi.script tests/terminal/boards.script tests/terminal/dialects.script \
	tests/terminal/pages.script tests/terminal/keyboard_xterm.script \
	tests/terminal/parser.script tests/terminal/softkeys.script tests/terminal/text.script \
	tests/terminal/transfers.script tests/terminal/trust.script tests/terminal/sequences.sh
TESTS += $(terminal_units) $(terminal_scripts)
EXTRA_DIST += $(terminal_scripts) \
	tests/fuzz/terminal.c tests/fuzz/terminal.dict tests/fuzz/seeds/terminal

.PHONY: update-sequences
update-sequences: tests/terminal/list_sequences$(EXEEXT)
	tests/terminal/list_sequences <$(srcdir)/doc/sequences.md >sequences.md.new
	mv sequences.md.new $(srcdir)/doc/sequences.md
