check_PROGRAMS += tests/unit/run
tests_unit_run_SOURCES = tests/unit/harness.c tests/unit/harness.h
tests_unit_run_CPPFLAGS = $(CORE_CPPFLAGS) $(CHECK_CFLAGS) \
    -DSOURCE_FOLDER='"$(abs_srcdir)"' -DBUILD_FOLDER='"$(abs_builddir)"'
tests_unit_run_LDADD = $(CORE_LIBS) $(CHECK_LIBS)
tests_unit_run_LDFLAGS =
TESTS += tests/unit/run
