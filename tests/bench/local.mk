# It is built and installed beside ibcl, and so finds the same plugins and cases.
if FFTW
bin_PROGRAMS += ibcl-bench
endif
ibcl_bench_SOURCES = \
    tests/bench/bench.c \
    tests/bench/roof.c tests/bench/roof.h \
    tests/bench/timing.c tests/bench/timing.h \
    tests/bench/work.c tests/bench/work.h \
    tests/bench/yardstick.c tests/bench/yardstick.h
ibcl_bench_CPPFLAGS = $(CORE_CPPFLAGS) $(FFTW_CFLAGS)
ibcl_bench_LDADD = $(CORE_LIBS) -lfftw3_threads $(FFTW_LIBS) -lpthread
ibcl_bench_LDFLAGS =
opencl_sources += tests/bench/roof.cl
CLEANFILES += bench.json
TESTS += tests/bench/test_bench.py
EXTRA_DIST += tests/bench/test_bench.py

# ONLY may hold a part of a benchmark's title.
bench: all
	@test -x ibcl-bench || { echo 'make bench needs FFTW. ./bootstrap installs it.' >&2; exit 2; }
	./ibcl-bench --json bench.json '$(ONLY)'

.PHONY: bench
