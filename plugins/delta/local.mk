pkglib_LTLIBRARIES += \
    plugins/delta/bs3.la \
    plugins/delta/bs4.la \
    plugins/delta/bs5.la \
    plugins/delta/bs6.la \
    plugins/delta/cbs21.la \
    plugins/delta/cbs32.la \
    plugins/delta/cbs43.la \
    plugins/delta/cbs54.la \
    plugins/delta/cbs65.la \
    plugins/delta/ib3.la \
    plugins/delta/ib4.la \
    plugins/delta/ib5.la \
    plugins/delta/ib6.la \
    plugins/delta/linear.la

EXTRA_DIST += plugins/delta/bspline.h

tests_unit_run_SOURCES += tests/unit/test_delta.c
