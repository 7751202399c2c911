# It is built beside ibcl, and so finds the same plugins.
EXTRA_PROGRAMS += ibcl-bench
ibcl_bench_SOURCES = tests/bench/bench.c tests/bench/yardstick.c tests/bench/yardstick.h
ibcl_bench_CPPFLAGS = $(CORE_CPPFLAGS) $(FFTW_CFLAGS)
ibcl_bench_LDADD = $(CORE_LIBS) -lfftw3_threads $(FFTW_LIBS) -lpthread
ibcl_bench_LDFLAGS =
EXTRA_DIST += tests/bench/cavity.ini tests/bench/solid.ini

# ONLY may hold a part of a benchmark's title.
bench: all ibcl-bench
	./ibcl-bench $(srcdir) '$(ONLY)'

.PHONY: bench
