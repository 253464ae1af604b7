plot_unit_tests = tests/plot/autoplot_test tests/plot/axis_test tests/plot/fine_test tests/plot/interaction_test tests/plot/job_test tests/plot/number_test tests/plot/panels_test tests/plot/picture_test \
	tests/plot/store_test tests/plot/sweep_test
check_PROGRAMS += $(plot_unit_tests)
plot_scripts = tests/plot/autoplot.script tests/plot/analysis.sh tests/plot/command.sh tests/plot/gnuplot.sh tests/plot/series.sh tests/plot/live.sh
TESTS += $(plot_unit_tests) $(plot_scripts)
EXTRA_DIST += tests/plot/fine_canvas.h tests/plot/job_bench.h tests/plot/plotting.h $(plot_scripts) tests/fuzz/plot.c tests/fuzz/plot.dict tests/fuzz/seeds/plot
