check_PROGRAMS += contrib/bench-host
contrib_bench_host_LDADD =
