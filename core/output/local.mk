libcore_a_SOURCES += \
    core/output/archive.c core/output/archive.h \
    core/output/beat.c core/output/beat.h \
    core/output/checkpoint.c core/output/checkpoint.h \
    core/output/expect.c core/output/expect.h \
    core/output/fields.c core/output/fields.h \
    core/output/folder.c core/output/folder.h \
    core/output/history.c core/output/history.h \
    core/output/journal.c core/output/journal.h \
    core/output/json.c core/output/json.h \
    core/output/recall.c core/output/recall.h \
    core/output/results.c core/output/results.h \
    core/output/statistics.c core/output/statistics.h \
    core/output/stored.c core/output/stored.h \
    core/output/summary.c core/output/summary.h \
    core/output/xdmf.c core/output/xdmf.h

tests_unit_run_SOURCES += \
    tests/unit/test_statistics.c \
    tests/unit/test_results.c
