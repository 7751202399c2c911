libcore_a_SOURCES += \
    core/plugin/circuit.c core/plugin/circuit.h \
    core/plugin/descriptor.c core/plugin/descriptor.h \
    core/plugin/folders.c core/plugin/folders.h \
    core/plugin/law.c core/plugin/law.h \
    core/plugin/registry.c core/plugin/registry.h

libcore_a_CPPFLAGS += -DINSTALLED_PROGRAMS='"$(bindir)"' -DINSTALLED_PLUGINS='"$(pkglibdir)"' \
    -DINSTALLED_HEADERS='"$(includedir)"' -DINSTALLED_DATA='"$(pkgdatadir)"' \
    -DSOURCE_TOP='"$(srcdir)"'

# `make tests/unit/run` alone gives the tests their plugins.
EXTRA_tests_unit_run_DEPENDENCIES = $(pkglib_LTLIBRARIES) $(check_LTLIBRARIES)

tests_unit_run_SOURCES += \
    tests/unit/test_registry.c

include tests/plugins/local.mk
